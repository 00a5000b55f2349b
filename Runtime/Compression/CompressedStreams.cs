using System.IO.Compression;

namespace Sickle.Compression;

/// <summary>Streams in the formats of the gzip and lz4 programs. Disposing of one disposes of the inner one.</summary>
internal static class CompressedStreams
{
    /// <summary>How many bytes <see cref="Recognize"/> needs.</summary>
    public const int SignatureLength = 4;

    /// <summary>The format of a file that starts with these bytes, or null if it is not compressed.</summary>
    public static CompressionFormat? Recognize(ReadOnlySpan<byte> start) => start switch
    {
        [0x1F, 0x8B, ..] => CompressionFormat.Gzip,
        [0x04, 0x22, 0x4D, 0x18, ..] => CompressionFormat.Lz4,
        _ => null,
    };

    /// <summary>Compresses what is written, with an effort as in <see cref="CompressionSettings"/>.</summary>
    public static Stream Writer(CompressionFormat format, int effort, Stream target) =>
        format == CompressionFormat.Gzip ? new GZipStream(target, ZlibOptions(effort)) : Lz4.Writer(target, effort);

    /// <summary>Reading damaged data throws <see cref="InvalidDataException"/>, or an I/O exception.</summary>
    public static Stream Reader(CompressionFormat format, Stream source) =>
        format == CompressionFormat.Gzip ? new GZipStream(source, CompressionMode.Decompress) : Lz4.Reader(source);

    public static ZLibCompressionOptions ZlibOptions(int effort) => new() { CompressionLevel = (2 * effort) + 1 };
}
