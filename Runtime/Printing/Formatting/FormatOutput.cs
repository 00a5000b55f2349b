using Sickle.Ports;

namespace Sickle.Printing.Formatting;

/// <summary>The text that a call of <c>format</c> has made so far.</summary>
internal sealed class FormatOutput(Who who)
{
    private int[] characters = new int[48];

    public int Length { get; set; }

    public Span<int> Span => characters.AsSpan(0, Length);

    /// <summary>Counted from the last newline, or else from the start of this text.</summary>
    public int Column => Length - 1 - Span.LastIndexOf('\n');

    public void Add(ReadOnlySpan<int> text) => text.CopyTo(Extend(text.Length));

    public void Add(ReadOnlySpan<char> text)
    {
        var next = Length;
        Extend(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            characters[next++] = rune.Value;
        }

        Length = next;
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
