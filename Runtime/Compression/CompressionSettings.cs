using Sickle.Control;

namespace Sickle.Compression;

/// <summary>Its numbers are the tags in the header of a compressed bytevector.</summary>
internal enum CompressionFormat
{
    Gzip = 0,
    Lz4 = 1,
}

/// <summary>The parameters <c>compress-format</c> and <c>compress-level</c>.</summary>
internal static class CompressionSettings
{
    private static readonly string[] Levels = ["minimum", "low", "medium", "high", "maximum"];

    private static readonly Parameter Format = CheckedParameter.OneOf("compress-format", "lz4", "lz4", "gzip");
    private static readonly Parameter Level = CheckedParameter.OneOf("compress-level", "medium", Levels);

    [Primitive("$compress-format")]
    public static Parameter FormatParameter() => Format;

    [Primitive("$compress-level")]
    public static Parameter LevelParameter() => Level;

    public static CompressionFormat CurrentFormat(Context context) =>
        Format.Get(context).SymbolName == "gzip" ? CompressionFormat.Gzip : CompressionFormat.Lz4;

    /// <summary>From 0, for the minimum, to 4.</summary>
    public static int CurrentEffort(Context context) => Array.IndexOf(Levels, Level.Get(context).SymbolName);
}
