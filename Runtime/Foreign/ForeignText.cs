using System.Runtime.InteropServices;
using System.Text;

namespace Sickle.Foreign;

/// <summary>What C sees as a pointer to units that end in a zero. Compiled code holds these numbers.</summary>
internal enum TextForm
{
    Utf8,
    Utf16Little,
    Utf16Big,
    Utf32Little,
    Utf32Big,
    Wide,
    Units8,
    Units16,
    Units32,
}

/// <summary>Strings and bytevectors as arguments and results.</summary>
internal static unsafe class ForeignText
{
    /// <summary>The number of a <see cref="TextForm"/>, or #f.</summary>
    [Primitive("$foreign-text-form")]
    public static Value FormOf(Symbol type) => type.Name switch
    {
        "string" or "utf-8" => (int)TextForm.Utf8,
        "utf-16le" or "utf-16" => (int)TextForm.Utf16Little,
        "utf-16be" => (int)TextForm.Utf16Big,
        "utf-32le" or "utf-32" => (int)TextForm.Utf32Little,
        "utf-32be" => (int)TextForm.Utf32Big,
        "wstring" => (int)TextForm.Wide,
        "u8*" => (int)TextForm.Units8,
        "u16*" => (int)TextForm.Units16,
        "u32*" => (int)TextForm.Units32,
        _ => Value.False,
    };

    /// <summary>The bytevector whose address C is to get, or #f for a null pointer.</summary>
    [Primitive("$foreign-buffer")]
    public static Value Buffer(Value value, int form, Value place)
    {
        if (form >= (int)TextForm.Units8)
        {
            return value.IsFalse || value.AsBytevector is not null
                ? value
                : throw ForeignValues.Refuse(place, value, "a bytevector or #f");
        }

        return value.Ref is SchemeString text ? new Value(Encode(text, (TextForm)form))
            : value.IsFalse ? value
            : throw ForeignValues.Refuse(place, value, "a string or #f");
    }

    /// <summary>A copy of what the address holds, or #f for a null pointer.</summary>
    [Primitive("$foreign-text")]
    public static Value Read(long address, int form)
    {
        if (address == 0)
        {
            return Value.False;
        }

        RawMemory.Reachable("foreign-procedure", address);
        var bytes = UpToZero((byte*)address, UnitSize((TextForm)form));
        return form >= (int)TextForm.Units8
            ? new Value(bytes.ToArray())
            : SchemeString.Of(EncodingOf((TextForm)form).GetString(bytes));
    }

    private static byte[] Encode(SchemeString text, TextForm form)
    {
        if (form != TextForm.Utf8)
        {
            return EncodingOf(form).GetBytes($"{text}\0");
        }

        var length = 1;
        foreach (var character in text.Chars)
        {
            length += new Rune(character).Utf8SequenceLength;
        }

        var (bytes, next) = (new byte[length], 0);
        foreach (var character in text.Chars)
        {
            next += new Rune(character).EncodeToUtf8(bytes.AsSpan(next));
        }

        return bytes;
    }

    private static ReadOnlySpan<byte> UpToZero(byte* start, int unit)
    {
        if (unit == 1)
        {
            return MemoryMarshal.CreateReadOnlySpanFromNullTerminated(start);
        }

        var length = 0;
        while (RawMemory.Load((long)(start + length), unit) != 0)
        {
            length += unit;
        }

        return new ReadOnlySpan<byte>(start, length);
    }

    private static int UnitSize(TextForm form) => form switch
    {
        TextForm.Utf8 or TextForm.Units8 => 1,
        TextForm.Utf16Little or TextForm.Utf16Big or TextForm.Units16 => 2,
        TextForm.Wide => Scalar.WideCharSize,
        _ => 4,
    };

    private static Encoding EncodingOf(TextForm form) => form switch
    {
        TextForm.Utf8 => Encoding.UTF8,
        TextForm.Utf16Big => Encoding.BigEndianUnicode,
        TextForm.Utf32Big => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        _ => UnitSize(form) == 2 ? Encoding.Unicode : Encoding.UTF32,
    };
}
