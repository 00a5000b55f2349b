using System.Buffers;
using System.Buffers.Binary;
using System.Text;

namespace Sickle.Ports;

/// <summary>An encoding of single characters.</summary>
[Expected("a codec")]
internal sealed class Codec(string name, CodePage? page = null)
{
    /// <summary>The most bytes that one character takes.</summary>
    public const int LongestCharacter = 4;

    public static readonly Codec Latin1 = new("latin-1") { IsAsciiPlain = true };
    public static readonly Codec Utf8 = new("utf-8") { IsAsciiPlain = true, ReadsMark = true };
    public static readonly Codec Utf16 = new("utf-16") { ReadsMark = true, WritesMark = true };

    public static readonly Codec Utf16Little =
        new("utf-16") { ReadsMark = true, WritesMark = true, IsLittleEndian = true };

    public static readonly Codec UnmarkedUtf16Big = new("utf-16be");
    public static readonly Codec UnmarkedUtf16Little = new("utf-16le") { IsLittleEndian = true };

    public string Name { get; } = name;

    /// <summary>Whether each ASCII character is the one byte of its code.</summary>
    public bool IsAsciiPlain { get; private init; }

    /// <summary>Whether a byte-order mark at the start of the input is no character.</summary>
    public bool ReadsMark { get; private init; }

    public bool WritesMark { get; private init; }

    /// <summary>The byte order, until a mark says otherwise.</summary>
    public bool IsLittleEndian { get; private init; }

    public bool LacksCharacters => this == Latin1 || page is not null;

    /// <summary>Decodes the first character. The length counts its bytes, or those that are wrong.</summary>
    public OperationStatus Decode(ReadOnlySpan<byte> bytes, bool isLittleEndian, out int character, out int length)
    {
        if (this == Latin1)
        {
            (character, length) = bytes.IsEmpty ? (0, 0) : (bytes[0], 1);
            return bytes.IsEmpty ? OperationStatus.NeedMoreData : OperationStatus.Done;
        }

        if (page is not null)
        {
            return page.Decode(bytes, out character, out length);
        }

        var status = this == Utf8
            ? Rune.DecodeFromUtf8(bytes, out var rune, out length)
            : DecodeUtf16(bytes, isLittleEndian, out rune, out length);
        character = rune.Value;
        return status;
    }

    /// <summary>The number of bytes written, which is 0 if the codec lacks the character.</summary>
    public int Encode(int character, bool isLittleEndian, Span<byte> bytes)
    {
        if (this == Latin1)
        {
            bytes[0] = (byte)character;
            return character <= byte.MaxValue ? 1 : 0;
        }

        if (this == Utf8)
        {
            return new Rune(character).EncodeToUtf8(bytes);
        }

        if (page is not null)
        {
            return page.Encode(character, bytes);
        }

        Span<char> units = stackalloc char[2];
        var count = new Rune(character).EncodeToUtf16(units);
        return (isLittleEndian ? Encoding.Unicode : Encoding.BigEndianUnicode).GetBytes(units[..count], bytes);
    }

    public override string ToString() => $"#<codec {Name}>";

    private static OperationStatus DecodeUtf16(
        ReadOnlySpan<byte> bytes, bool isLittleEndian, out Rune rune, out int length)
    {
        Span<char> units = stackalloc char[2];
        var count = Math.Min(bytes.Length / 2, units.Length);
        for (var i = 0; i < count; i++)
        {
            var unit = BinaryPrimitives.ReadUInt16BigEndian(bytes[(2 * i)..]);
            units[i] = (char)(isLittleEndian ? BinaryPrimitives.ReverseEndianness(unit) : unit);
        }

        var status = Rune.DecodeFromUtf16(units[..count], out rune, out var used);
        length = status == OperationStatus.NeedMoreData ? bytes.Length : 2 * used;
        return status;
    }
}
