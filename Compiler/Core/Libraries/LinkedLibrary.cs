namespace Sickle.Compiler.Libraries;

/// <summary>A library that generated code can refer to.</summary>
internal abstract class LinkedLibrary : Library
{
    public const string StandardAssembly = "Sickle.Stdlib";

    public abstract bool IsBuiltIn { get; }

    /// <summary>Whether anything must run before its variables are used: its body, or another library's.</summary>
    public abstract bool NeedsStart { get; }

    /// <summary>Whether its code may need the compiler when it runs, directly or through another library.</summary>
    public abstract bool MayEvaluate { get; }

    /// <summary>The libraries that it names.</summary>
    public abstract IEnumerable<LibraryName> Imports { get; }

    /// <summary>Changes whenever code compiled against it might have to.</summary>
    public abstract ulong Fingerprint { get; }
}
