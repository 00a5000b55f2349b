namespace Sickle.CompilerServices;

/// <summary>What the compiler and the runtime agree on about a compiled assembly.</summary>
internal static class CompiledNames
{
    /// <summary>
    /// Changes with the library resource, the literal encoding, or anything that compiled code calls.
    /// </summary>
    public const int FormatVersion = 1;

    /// <summary>The resource that describes an assembly's libraries.</summary>
    public const string ResourceName = "Sickle.Libraries";

    /// <summary>The namespace of the classes that hold compiled Scheme code.</summary>
    public const string Namespace = "Sickle.Compiled";

    /// <summary>Starts the part of a generated name that is not the Scheme name.</summary>
    public const char Suffix = '\'';

    /// <summary>The method that runs a program or an expression.</summary>
    public const string StartMethod = "'start";
}
