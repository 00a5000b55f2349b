using System.Buffers.Binary;
using System.Numerics;
using Sickle.Compression;
using Sickle.Ports;

namespace Sickle.Fasl;

/// <summary>Moves whole entries, each a header and a payload, to and from ports.</summary>
internal static class FaslEntries
{
    // Where the fields of the header start, after the signature.
    private const int VersionAt = 4;
    private const int PackingAt = 5;
    private const int LengthAt = 6;
    private const int ChecksumAt = 10;
    private const int HeaderLength = 14;

    /// <summary>Below this, compression saves too little to be worth loading its library.</summary>
    private const int LeastWorthCompressing = 256;

    [Primitive("$fasl-parts")]
    public static Value PartsOf(Value whole) => Pair.List(FaslWriter.PartsOf(whole.Ref));

    /// <summary>Whether a value is an object with an identity, for which an external may stand.</summary>
    [Primitive("$fasl-object?")]
    public static bool IsObject(Value value) => value.Ref is not (null or Tag[] or Storage.BrokenPointer);

    /// <summary>Writes nothing unless the whole datum can be written.</summary>
    [Primitive("$fasl-write")]
    public static void Write(
        Context context, Symbol caller, Value datum, BinaryPort port, Value[] externals, Value[] flavors,
        bool omitsTypes, bool compresses)
    {
        Who who = caller.Name;
        port.Require(who, Direction.Output);
        var payload = new FaslWriter(who, flavors, omitsTypes).Write(datum, externals);
        var stored = compresses && payload.Length >= LeastWorthCompressing
            && CompressedBytevectors.Compress(context, who, payload) is var packed && packed.Length < payload.Length
                ? packed
                : payload;
        Span<byte> header = stackalloc byte[HeaderLength];
        FaslFormat.Signature.CopyTo(header);
        (header[VersionAt], header[PackingAt]) = (FaslFormat.Version, stored == payload ? (byte)0 : (byte)1);
        BinaryPrimitives.WriteInt32LittleEndian(header[LengthAt..], stored.Length);
        BinaryPrimitives.WriteUInt32LittleEndian(header[ChecksumAt..], Checksum(header, stored));
        port.Write(who, header);
        port.Write(who, stored);
    }

    [Primitive("$fasl-read")]
    public static Value Read(BinaryPort port, Value[] externals, Value[] flavors)
    {
        Who who = "fasl-read";
        var header = port.ReadUpTo(who, HeaderLength);
        if (header.Length == 0)
        {
            return port.ConsumeEnd();
        }

        var stored = ReadStored(who, port, header);
        try
        {
            var payload = Checksum(header, stored) != BinaryPrimitives.ReadUInt32LittleEndian(header.AsSpan(ChecksumAt))
                ? throw new InvalidDataException("the checksum does not match")
                : header[PackingAt] switch
                {
                    0 => stored,
                    1 => CompressedBytevectors.Uncompress(who, stored),
                    _ => throw new InvalidDataException("its packing is unknown"),
                };
            return new FaslReader(who, new FaslInput(payload), flavors).Read(externals);
        }
        catch (InvalidDataException damage)
        {
            throw Unreadable(who, port, $"the fasl entry is corrupt: {damage.Message}");
        }
    }

    private static byte[] ReadStored(Who who, BinaryPort port, byte[] header)
    {
        if (!FaslFormat.Signature.StartsWith(header.AsSpan(0, Math.Min(header.Length, VersionAt))))
        {
            throw Unreadable(who, port, header is [0, 0, 0, 0, (byte)'c', (byte)'h', (byte)'e', (byte)'z', ..]
                ? "the input is in Chez Scheme's fasl format, not Sickle's; convert it through write and read"
                : "the input is not in Sickle's fasl format");
        }

        if (header.Length > VersionAt && header[VersionAt] is not FaslFormat.Version and var version)
        {
            throw Unreadable(who, port, version > FaslFormat.Version
                ? $"fasl format {version} needs a newer Sickle; this one reads format {FaslFormat.Version}"
                : "the fasl entry is corrupt: its version is unknown");
        }

        return header.Length == HeaderLength
            && BinaryPrimitives.ReadUInt32LittleEndian(header.AsSpan(LengthAt)) is var length
            && port.ReadUpTo(who, length) is var stored && stored.Length == length
                ? stored
                : throw Unreadable(who, port, "the fasl entry is truncated");
    }

    private static SchemeException Unreadable(Who who, BinaryPort port, string reason) =>
        IOViolation.OnPort(who, port, ConditionTypes.IORead, reason);

    /// <summary>The CRC-32C of the header up to the checksum, and of what is stored after it.</summary>
    private static uint Checksum(ReadOnlySpan<byte> header, ReadOnlySpan<byte> stored) =>
        ~Accumulate(Accumulate(uint.MaxValue, header[..ChecksumAt]), stored);

    private static uint Accumulate(uint sum, ReadOnlySpan<byte> bytes)
    {
        foreach (var octet in bytes)
        {
            sum = BitOperations.Crc32C(sum, octet);
        }

        return sum;
    }
}
