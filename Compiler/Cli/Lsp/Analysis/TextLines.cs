namespace Sickle.Tool.Lsp.Analysis;

/// <summary>Turns points into offsets. The reader and the protocol both end a line at CR, LF or CRLF.</summary>
internal sealed class TextLines
{
    private readonly string text;
    private readonly List<int> starts;

    public TextLines(string text)
    {
        (this.text, starts) = (text, [0]);
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == '\n' || (text[i] == '\r' && text.AsSpan(i + 1) is not ['\n', ..]))
            {
                starts.Add(i + 1);
            }
        }
    }

    /// <summary>A point beyond the end of its line, or of the text, stands for that end.</summary>
    public int OffsetOf(int line, int column)
    {
        if (line > starts.Count)
        {
            return text.Length;
        }

        var start = starts[Math.Max(line, 1) - 1];
        var length = text.AsSpan(start).IndexOfAny('\r', '\n') is >= 0 and var end ? end : text.Length - start;
        return start + Math.Clamp(column - 1, 0, length);
    }

    public int OffsetOf(Point point) => OffsetOf(point.Line, point.Column);
}
