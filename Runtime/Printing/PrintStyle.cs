namespace Sickle.Printing;

/// <summary>The default is R6RS's <c>write</c>, with labels only where there is a cycle.</summary>
[Flags]
internal enum PrintStyle
{
    Write = 0,

    /// <summary>Strings, characters and symbols appear bare.</summary>
    Display = 1,

    /// <summary>R7RS's spelling of bytevectors, characters, strings and symbols.</summary>
    R7rs = 2,

    /// <summary>Labels for everything that appears twice.</summary>
    Shared = 4,

    /// <summary>No labels, so a cycle is an error.</summary>
    Simple = 8,
}
