using System.Globalization;
using System.Text;
using Sickle.Ports;

namespace Sickle.Printing.Formatting;

/// <summary>The text that a call of <c>format</c> has made so far.</summary>
internal sealed class FormatOutput(Who who)
{
    private const int UsualRoom = 256;

    /// <summary>The buffer of the thread's last call. A nested call finds none, and makes its own.</summary>
    [ThreadStatic]
    private static int[]? spare;

    private int[] characters = TakeBuffer();

    public int Length { get; set; }

    public Span<int> Span => characters.AsSpan(0, Length);

    /// <summary>Counted from the last newline, or else from the start of this text.</summary>
    public int Column => Length - 1 - Span.LastIndexOf('\n');

    public void Add(ReadOnlySpan<int> text) => text.CopyTo(Extend(text.Length));

    public void Add(ReadOnlySpan<char> text)
    {
        var next = Length;
        Extend(text.Length);
        for (var i = 0; i < text.Length; i++)
        {
            var isPair = i + 1 < text.Length && char.IsSurrogatePair(text[i], text[i + 1]);
            characters[next++] = isPair ? char.ConvertToUtf32(text[i], text[++i])
                : char.IsSurrogate(text[i]) ? Rune.ReplacementChar.Value
                : text[i];
        }

        Length = next;
    }

    public void AddDecimal(long number)
    {
        Span<char> digits = stackalloc char[20];
        number.TryFormat(digits, out var count, default, CultureInfo.InvariantCulture);
        Add(digits[..count]);
    }

    public void Repeat(int character, long count) => Extend(Math.Max(count, 0)).Fill(character);

    public void Insert(int at, int character, long count)
    {
        var added = Extend(Math.Max(count, 0)).Length;
        Span[at..^added].CopyTo(Span[(at + added)..]);
        Span.Slice(at, added).Fill(character);
    }

    /// <summary>Pads what was added since <paramref name="start"/> on its left.</summary>
    public void AlignRight(int start, int width, int padding) => Insert(start, padding, (long)width - (Length - start));

    /// <summary>Removes and returns what was added since <paramref name="start"/>.</summary>
    public int[] Cut(int start)
    {
        var text = Span[start..].ToArray();
        Length = start;
        return text;
    }

    /// <summary>The whole text. Nothing may be added afterwards.</summary>
    public int[] Finish()
    {
        spare = characters.Length == UsualRoom ? characters : null;
        return Span.ToArray();
    }

    private static int[] TakeBuffer()
    {
        (var buffer, spare) = (spare, null);
        return buffer ?? new int[UsualRoom];
    }

    private Span<int> Extend(long count)
    {
        if (count > characters.Length - Length)
        {
            Array.Resize(ref characters, Capacity.Grow(who, characters.Length, Length + count));
        }

        Length += (int)count;
        return Span[^(int)count..];
    }
}
