namespace Sickle.Compiler.Libraries;

/// <summary>A library's name without its version. R7RS's numeric parts are held as their digits.</summary>
internal sealed class LibraryName(ImmutableArray<string> parts) : IEquatable<LibraryName>
{
    public ImmutableArray<string> Parts { get; } = parts;

    /// <summary>
    /// The same for all spellings of one library: (srfi :1), (srfi :1 lists) and (srfi 1) are "(srfi :1)".
    /// </summary>
    public string Key { get; } = Format(Canonical(parts));

    /// <summary>Whether only the standard library may import it.</summary>
    public bool IsInternal => Parts is ["sickle", "internal", ..];

    public bool Equals(LibraryName? other) => Key == other?.Key;

    public override bool Equals(object? obj) => Equals(obj as LibraryName);

    public override int GetHashCode() => Key.GetHashCode(StringComparison.Ordinal);

    public override string ToString() => Format(Parts);

    private static ImmutableArray<string> Canonical(ImmutableArray<string> parts)
    {
        if (parts is not ["srfi", var second, ..] || second.TrimStart(':') is not { Length: > 0 } number
            || !number.All(char.IsAsciiDigit))
        {
            return parts;
        }

        // Only the R6RS spelling has the mnemonic third part; longer names are the SRFI's sub-libraries.
        return ["srfi", $":{number}", .. parts.Skip(second[0] == ':' ? 3 : 2)];
    }

    private static string Format(ImmutableArray<string> parts) =>
        $"({string.Join(' ', parts.Select(Escaped))})";

    private static string Escaped(string part) => part.Contains(' ', StringComparison.Ordinal) ? $"|{part}|" : part;
}
