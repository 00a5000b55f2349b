using System.Globalization;
using System.Text;
using Sickle.Reading;
using Sickle.Syntax;
using Sickle.Tool.Running;

namespace Sickle.Tool.Output;

/// <summary>Shows the line that a diagnostic is about, with the span underlined.</summary>
internal static class SourceExcerpt
{
    private const int MostColumns = 160;

    /// <summary>Two lines, or null if the source cannot be read again.</summary>
    public static string? Of(SourceSpan span)
    {
        if (!span.IsKnown || ReadLine(span) is not { } line || span.Column > line.Length + 1)
        {
            return null;
        }

        var start = span.Column - 1;
        var from = line.Length > MostColumns ? Math.Max(0, start - (MostColumns / 2)) : 0;
        var to = Math.Min(line.Length, from + MostColumns);
        var end = span.EndLine == span.Line ? Math.Clamp(span.EndColumn - 1, start, to) : to;

        // Tabs are kept in both lines, so that the caret lines up at any tab width.
        var shown = string.Concat(line[from..to].Select(unit => char.IsControl(unit) && unit != '\t' ? ' ' : unit));
        var indent = string.Concat(line[from..start].EnumerateRunes().Select(Blank));
        var tail = new string('~', Math.Max(0, line[start..end].EnumerateRunes().Count() - 1));
        var number = span.Line.ToString(CultureInfo.InvariantCulture).PadLeft(5);
        return $"{number} | {shown}{Environment.NewLine}{new string(' ', number.Length)} | {indent}^{tail}";
    }

    private static string Blank(Rune rune) =>
        rune.Value == '\t' ? "\t" : Rune.GetUnicodeCategory(rune) == UnicodeCategory.NonSpacingMark ? "" : " ";

    private static string? ReadLine(SourceSpan span)
    {
        try
        {
            return InputFile.Read(span.File).Content is { Length: > 0 } bytes
                ? SourceDecoder.Decode(bytes, span.File, []).Split(["\r\n", "\r", "\n"], StringSplitOptions.None)
                    .ElementAtOrDefault(span.Line - 1)
                : null;
        }
        catch (Exception trouble) when (FileTrouble.Is(trouble))
        {
            return null;
        }
    }
}
