using System.Runtime.CompilerServices;
using K4os.Compression.LZ4;
using K4os.Compression.LZ4.Streams;

namespace Sickle.Compression;

/// <summary>The only use of the LZ4 library. It stays out of line, so that the library loads only if needed.</summary>
internal static class Lz4
{
    /// <summary>The longest input of one block.</summary>
    public const int LongestBlock = 0x7E000000;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Stream Writer(Stream target, int effort) => LZ4Stream.Encode(target, Level(effort));

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Stream Reader(Stream source) => LZ4Stream.Decode(source);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static ReadOnlySpan<byte> Encode(ReadOnlySpan<byte> bytes, int effort)
    {
        // The library writes nothing for no input, where the format has one empty sequence.
        var block = new byte[LZ4Codec.MaximumOutputSize(bytes.Length)];
        return block.AsSpan(0, bytes.IsEmpty ? 1 : LZ4Codec.Encode(bytes, block, Level(effort)));
    }

    /// <summary>Whether the block is sound and exactly fills the target.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool TryDecode(ReadOnlySpan<byte> block, Span<byte> target) =>
        target.IsEmpty ? block is [0] : LZ4Codec.Decode(block, target) == target.Length;

    private static LZ4Level Level(int effort) => effort switch
    {
        <= 1 => LZ4Level.L00_FAST,
        2 => LZ4Level.L03_HC,
        3 => LZ4Level.L09_HC,
        _ => LZ4Level.L12_MAX,
    };
}
