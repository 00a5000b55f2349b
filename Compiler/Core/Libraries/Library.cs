using Sickle.Compiler.Expansion;

namespace Sickle.Compiler.Libraries;

/// <summary>A library that can be imported: expanded in this compilation, or read from an assembly.</summary>
internal abstract class Library
{
    /// <summary>The key of the library that holds the core forms and the primitives.</summary>
    public const string CoreKey = "(sickle internal core)";

    public abstract LibraryName Name { get; }

    public abstract ImmutableArray<long> Version { get; }

    public abstract IReadOnlyDictionary<Symbol, GlobalLabel> Exports { get; }

    /// <summary>
    /// Its import sets as a plain list, for names that a macro makes up in its scope with datum->syntax.
    /// </summary>
    public abstract Value ImportSets { get; }

    /// <summary>
    /// What one of its own top-level bindings means, exported or not; null if there is none. The key of a name that the
    /// source spells out is that name.
    /// </summary>
    public abstract Meaning? Find(string key);
}
