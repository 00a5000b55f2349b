using System.Text;

namespace Sickle.Reading;

/// <summary>The characters of the token that is being read, in UTF-16.</summary>
internal sealed class TokenText
{
    private const int LongestQuotation = 60;

    private char[] units = new char[32];

    public int Length { get; private set; }

    public ReadOnlySpan<char> Span => units.AsSpan(0, Length);

    public void Clear() => Length = 0;

    public void Add(int character)
    {
        if (Length + 2 > units.Length)
        {
            Array.Resize(ref units, (int)Math.Min(2L * units.Length, int.MaxValue));
        }

        if (character <= char.MaxValue)
        {
            units[Length++] = (char)character;
        }
        else
        {
            Length += new Rune(character).EncodeToUtf16(units.AsSpan(Length));
        }
    }

    /// <summary>For messages: a long token is cut short.</summary>
    public override string ToString() => Length > LongestQuotation ? $"{Span[..LongestQuotation]}..." : new(Span);
}
