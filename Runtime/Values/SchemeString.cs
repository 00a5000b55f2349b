using System.Text;

namespace Sickle.Values;

/// <summary>A mutable string with one element for each Unicode scalar value.</summary>
[Expected("a string")]
internal sealed class SchemeString(int[] chars, bool isImmutable = false)
{
    /// <summary>Only <c>string-truncate!</c> replaces the array.</summary>
    public int[] Chars = chars;

    /// <summary>True for literals and the names of symbols.</summary>
    public readonly bool IsImmutable = isImmutable;

    /// <summary>Decodes UTF-16. A lone surrogate becomes U+FFFD.</summary>
    public static SchemeString From(ReadOnlySpan<char> text, bool isImmutable = false)
    {
        var chars = new int[text.Length];
        var count = 0;
        for (; count < text.Length && !char.IsSurrogate(text[count]); count++)
        {
            chars[count] = text[count];
        }

        foreach (var rune in text[count..].EnumerateRunes())
        {
            chars[count++] = rune.Value;
        }

        return new SchemeString(count == chars.Length ? chars : chars[..count], isImmutable);
    }

    public static Value Of(ReadOnlySpan<char> text) => new(From(text));

    public override string ToString()
    {
        var text = new StringBuilder(Chars.Length);
        Span<char> units = stackalloc char[2];
        foreach (var character in Chars)
        {
            text.Append(units[..new Rune(character).EncodeToUtf16(units)]);
        }

        return text.ToString();
    }
}
