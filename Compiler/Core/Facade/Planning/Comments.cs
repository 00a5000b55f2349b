using Sickle.Compiler.Libraries;

namespace Sickle.Compiler.Facade.Planning;

/// <summary>Finds the comment directly above a place in the source.</summary>
internal sealed class Comments(SourceFiles sources)
{
    private readonly Dictionary<string, string[]> files = [];

    /// <summary>The paragraphs of a run of line comments, or of a block comment; empty if there is neither.</summary>
    public ImmutableArray<string> Above(SourceSpan at)
    {
        if (!at.IsKnown || sources[at.File] is not { } file)
        {
            return [];
        }

        if (!files.TryGetValue(at.File, out var lines))
        {
            files[at.File] = lines =
                file.Text.Split(["\r\n", "\n", "\r", "\u0085", "\u2028"], StringSplitOptions.TrimEntries);
        }

        var end = Math.Min(at.Line - 1, lines.Length);
        if (end > 0 && lines[end - 1].StartsWith("#!", StringComparison.Ordinal))
        {
            end--;
        }

        var text = string.Join('\n', BlockBefore(lines, end) ?? LinesBefore(lines, end));
        return [.. text.Split("\n\n", StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(paragraph => paragraph.Replace('\n', ' '))];
    }

    private static IEnumerable<string> LinesBefore(string[] lines, int end)
    {
        var start = end;
        while (start > 0 && lines[start - 1].StartsWith(';'))
        {
            start--;
        }

        return lines[start..end].Select(line => line.TrimStart(';').Trim());
    }

    private static string[]? BlockBefore(string[] lines, int end)
    {
        if (end == 0 || !lines[end - 1].EndsWith("|#", StringComparison.Ordinal))
        {
            return null;
        }

        var start = Array.FindLastIndex(lines, end - 1, line => line.Contains("#|", StringComparison.Ordinal));
        return start >= 0 && string.Join('\n', lines[start..end]) is ['#', '|', .. var inside, '|', '#']
            ? inside.Split('\n')
            : null;
    }
}
