using System.Buffers.Binary;
using System.IO.Compression;
using Sickle.Primitives;

namespace Sickle.Compression;

/// <summary>
/// Compressed bytevectors, laid out as Chez Scheme's are: eight big-endian bytes, which hold the original length above
/// three bits for the format, and then a zlib stream or one LZ4 block.
/// </summary>
internal static class CompressedBytevectors
{
    private const int HeaderLength = 8;
    private const int FormatBits = 3;

    /// <summary>Neither format expands by more, so a damaged header cannot ask for much memory.</summary>
    private const int GreatestRatio = 1032;

    /// <summary>.NET writes nothing for no input.</summary>
    private static ReadOnlySpan<byte> EmptyZlibStream => [0x78, 0x9C, 3, 0, 0, 0, 0, 1];

    [Primitive("bytevector-compress")]
    public static byte[] Compress(Context context, Who who, byte[] bytes)
    {
        if (bytes.Length > Lz4.LongestBlock)
        {
            throw Violation.Restriction(who, "the bytevector is too long to compress", bytes.Length);
        }

        var (format, effort) = (CompressionSettings.CurrentFormat(context), CompressionSettings.CurrentEffort(context));
        Span<byte> header = stackalloc byte[HeaderLength];
        BinaryPrimitives.WriteInt64BigEndian(header, ((long)bytes.Length << FormatBits) | (long)format);
        return [.. header, .. format == CompressionFormat.Lz4 ? Lz4.Encode(bytes, effort) : Deflate(bytes, effort)];
    }

    [Primitive("bytevector-uncompress")]
    public static byte[] Uncompress(Who who, byte[] packed)
    {
        if (BinaryPrimitives.TryReadInt64BigEndian(packed, out var header)
            && header >>> FormatBits <= (long)packed.Length * GreatestRatio)
        {
            var bytes = new byte[Bounds.NewLength<byte>(who, header >>> FormatBits)];
            var isSound = (CompressionFormat)(header & ((1 << FormatBits) - 1)) switch
            {
                CompressionFormat.Lz4 => Lz4.TryDecode(packed.AsSpan(HeaderLength), bytes),
                CompressionFormat.Gzip => TryInflate(packed, bytes),
                _ => false,
            };
            if (isSound)
            {
                return bytes;
            }
        }

        throw Violation.WrongType(who, new(packed), "a compressed bytevector");
    }

    private static ReadOnlySpan<byte> Deflate(byte[] bytes, int effort)
    {
        using var output = new MemoryStream();
        using (var zlib = new ZLibStream(output, CompressedStreams.ZlibOptions(effort), leaveOpen: true))
        {
            zlib.Write(bytes);
        }

        return output.Length == 0 ? EmptyZlibStream : output.GetBuffer().AsSpan(0, (int)output.Length);
    }

    private static bool TryInflate(byte[] packed, byte[] target)
    {
        using var input = new MemoryStream(packed, HeaderLength, packed.Length - HeaderLength, writable: false);
        using var zlib = new ZLibStream(input, CompressionMode.Decompress);
        try
        {
            zlib.ReadExactly(target);
            return input.Length >= EmptyZlibStream.Length && zlib.ReadByte() < 0;
        }
        catch (Exception damage) when (damage is InvalidDataException or IOException)
        {
            return false;
        }
    }
}
