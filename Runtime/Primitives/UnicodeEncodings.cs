using System.Text;

namespace Sickle.Primitives;

/// <summary>Strings to and from UTF-8, UTF-16 and UTF-32. Malformed input decodes to U+FFFD.</summary>
internal static class UnicodeEncodings
{
    private static readonly UTF32Encoding BigEndianUtf32 = new(bigEndian: true, byteOrderMark: true);

    [Primitive("string->utf8")]
    [Primitive("r7rs:string->utf8")]
    public static byte[] ToUtf8(Who who, SchemeString text) => ToUtf8(who, text, 0, text.Chars.Length);

    [Primitive("r7rs:string->utf8")]
    public static byte[] ToUtf8(Who who, SchemeString text, int start) => ToUtf8(who, text, start, text.Chars.Length);

    [Primitive("r7rs:string->utf8")]
    public static byte[] ToUtf8(Who who, SchemeString text, int start, int end)
    {
        var chars = Strings.Slice(who, text, start, end);
        var length = 0L;
        foreach (var character in chars)
        {
            length += character < 0x80 ? 1 : new Rune(character).Utf8SequenceLength;
        }

        var bytes = new byte[Bounds.NewLength<byte>(who, length)];
        var at = 0;
        foreach (var character in chars)
        {
            if (character < 0x80)
            {
                bytes[at++] = (byte)character;
            }
            else
            {
                at += new Rune(character).EncodeToUtf8(bytes.AsSpan(at));
            }
        }

        return bytes;
    }

    [Primitive("utf8->string")]
    [Primitive("r7rs:utf8->string")]
    public static SchemeString FromUtf8(Who who, byte[] bytes) => FromUtf8(who, bytes, 0, bytes.Length);

    [Primitive("r7rs:utf8->string")]
    public static SchemeString FromUtf8(Who who, byte[] bytes, int start) => FromUtf8(who, bytes, start, bytes.Length);

    [Primitive("r7rs:utf8->string")]
    public static SchemeString FromUtf8(Who who, byte[] bytes, int start, int end)
    {
        var input = Bytevectors.Slice(who, bytes, start, end);
        var chars = new int[input.Length];
        var count = 0;
        for (var at = 0; at < input.Length; count++)
        {
            if (input[at] < 0x80)
            {
                chars[count] = input[at++];
            }
            else
            {
                Rune.DecodeFromUtf8(input[at..], out var rune, out var consumed);
                chars[count] = rune.Value;
                at += consumed;
            }
        }

        return new(count == chars.Length ? chars : chars[..count]);
    }

    [Primitive("string->utf16")]
    public static byte[] ToUtf16(Who who, SchemeString text) => ToUtf16(who, text, Endianness.Big);

    [Primitive("string->utf16")]
    public static byte[] ToUtf16(Who who, SchemeString text, Symbol endianness) =>
        Utf16(Endianness.IsBig(who, endianness)).GetBytes(text.ToString());

    [Primitive("string->utf32")]
    public static byte[] ToUtf32(Who who, SchemeString text) => ToUtf32(who, text, Endianness.Big);

    [Primitive("string->utf32")]
    public static byte[] ToUtf32(Who who, SchemeString text, Symbol endianness) =>
        Utf32(Endianness.IsBig(who, endianness)).GetBytes(text.ToString());

    [Primitive("utf16->string")]
    public static SchemeString FromUtf16(Who who, byte[] bytes, Symbol endianness) =>
        FromUtf16(who, bytes, endianness, ignoresMark: false);

    [Primitive("utf16->string")]
    public static SchemeString FromUtf16(Who who, byte[] bytes, Symbol endianness, bool ignoresMark) =>
        Decode(bytes, Utf16, Endianness.IsBig(who, endianness), ignoresMark);

    [Primitive("utf32->string")]
    public static SchemeString FromUtf32(Who who, byte[] bytes, Symbol endianness) =>
        FromUtf32(who, bytes, endianness, ignoresMark: false);

    [Primitive("utf32->string")]
    public static SchemeString FromUtf32(Who who, byte[] bytes, Symbol endianness, bool ignoresMark) =>
        Decode(bytes, Utf32, Endianness.IsBig(who, endianness), ignoresMark);

    private static Encoding Utf16(bool isBig) => isBig ? Encoding.BigEndianUnicode : Encoding.Unicode;

    private static Encoding Utf32(bool isBig) => isBig ? BigEndianUtf32 : Encoding.UTF32;

    private static SchemeString Decode(
        ReadOnlySpan<byte> bytes, Func<bool, Encoding> form, bool isBig, bool ignoresMark)
    {
        var (chosen, other) = (form(isBig), form(!isBig));
        return SchemeString.From(
            ignoresMark ? chosen.GetString(bytes)
            : bytes.StartsWith(chosen.Preamble) ? chosen.GetString(bytes[chosen.Preamble.Length..])
            : bytes.StartsWith(other.Preamble) ? other.GetString(bytes[other.Preamble.Length..])
            : chosen.GetString(bytes));
    }
}
