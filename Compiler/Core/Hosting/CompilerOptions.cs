using Microsoft.Extensions.Logging;
using Sickle.Compiler.Passes;

namespace Sickle.Compiler.Hosting;

internal sealed record CompilerOptions
{
    /// <summary>Searched for libraries before SICKLE_PATH and the folders of the input files.</summary>
    public ImmutableArray<string> LibraryRoots { get; init; } = [];

    /// <summary>Empty for the usual ones.</summary>
    public ImmutableArray<string> LibraryExtensions { get; init; } = [];

    /// <summary>The paths of assemblies.</summary>
    public ImmutableArray<string> References { get; init; } = [];

    public OptimizationLevel Level { get; init; } = OptimizationLevel.Safe;

    /// <summary>Hears of each phase and its time.</summary>
    public ILogger? Logger { get; init; }

    /// <summary>Puts full paths in the output, which then depends on the folder that it was built in.</summary>
    public bool FullSourcePaths { get; init; }

    /// <summary>
    /// The folder that input files are named from in the output. Without it they keep only their names.
    /// </summary>
    public string? SourceRoot { get; init; }

    /// <summary>
    /// Whether a reference built against another version of a library is outdated, rather than an error.
    /// </summary>
    public bool StaleIsOutdated { get; init; }

    /// <summary>Whether the SSH libraries need a reference. In a project they do: only it brings SSH.NET.</summary>
    public bool NeedsSshReference { get; init; }

    /// <summary>Set for Sickle's own libraries, which may import the internal ones and get no C# classes.</summary>
    public bool IsPartOfSickle { get; init; }

    public Expansion.IExpansionObserver? Observer { get; init; }

    /// <summary>Set only to build Sickle.Stdlib itself.</summary>
    public bool BuildsStandardLibrary { get; init; }

    /// <summary>All the text of the standard library that is being built, for its fingerprint.</summary>
    public string StandardSource { get; init; } = "";
}
