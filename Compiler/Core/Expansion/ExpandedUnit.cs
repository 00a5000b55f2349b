using Sickle.Compiler.Libraries;

namespace Sickle.Compiler.Expansion;

/// <summary>A library or program after expansion. A program has no name and no exports.</summary>
internal sealed record ExpandedUnit(Unit Body, SourceSpan At)
{
    public LibraryName? Name { get; init; }

    /// <summary>Whether it was expanded for the debugger, as a form that is given to <c>eval</c> may be.</summary>
    public bool KeepsForms { get; init; }

    public ImmutableArray<long> Version { get; init; } = [];

    /// <summary>In source order.</summary>
    public ImmutableArray<(Symbol Name, GlobalLabel Label)> Exports { get; init; } = [];

    /// <summary>Every top-level variable and macro by its key, in source order.</summary>
    public ImmutableArray<(string Key, Meaning Meaning)> Definitions { get; init; } = [];

    /// <summary>
    /// The libraries that it names. One imported only <c>for expand</c> or higher is not for run time.
    /// </summary>
    public ImmutableArray<(Library Library, bool ForRunTime)> Imports { get; init; } = [];

    /// <inheritdoc cref="Library.ImportSets"/>
    public Value ImportSets { get; init; } = Value.Nil;
}
