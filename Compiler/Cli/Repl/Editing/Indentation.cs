using System.Collections.Frozen;
using Sickle.Values;

namespace Sickle.Tool.Repl.Editing;

/// <summary>Indents as Scheme is usually laid out: a body by a fixed step, and operands under the first.</summary>
internal static class Indentation
{
    private static readonly string[] BodyPrefixes = ["define", "let", "with-", "call-with-", "trace-", "fluid-let"];

    private static readonly FrozenSet<string> BodyForms =
    [
        "begin", "case", "case-lambda", "do", "guard", "lambda", "library", "module", "named-lambda", "parameterize",
        "syntax-case", "syntax-rules", "unless", "when",
    ];

    /// <summary>The text with the caret's line indented, and where the caret is then.</summary>
    public static (string Text, int Caret) IndentLine(string text, int caret, int step)
    {
        var entry = new Entry(text);
        var start = entry.LineStart(caret);
        if (entry.IsInsideText(start))
        {
            return (text, caret);
        }

        var rest = text[start..].TrimStart(' ');
        var indented = text[..start] + new string(' ', ColumnFor(entry, start, step));
        return (indented + rest, indented.Length + Math.Max(0, caret - (text.Length - rest.Length)));
    }

    public static (string Text, int Caret) IndentAll(string text, int caret, int step)
    {
        for (var end = text.IndexOf('\n', StringComparison.Ordinal); end >= 0; end = text.IndexOf('\n', end + 1))
        {
            var indented = IndentLine(text, end + 1, step).Text;
            caret = caret > end ? Math.Max(end + 1, caret + indented.Length - text.Length) : caret;
            text = indented;
        }

        return (text, caret);
    }

    private static int ColumnFor(Entry entry, int lineStart, int step)
    {
        var index = entry.Enclosing(lineStart);
        if (index < 0)
        {
            return 0;
        }

        var opener = entry.Pieces[index];
        var inside = entry.Pieces.Skip(index + 1).TakeWhile(piece => piece.Start < lineStart).Take(2).ToArray();
        if (inside is not [{ Token.Value.Ref: Symbol head, Token.IsPrefix: false }, ..]
            || opener.Token.ToString() != "(")
        {
            return Column(opener.End);
        }

        return !HasBody(head.Name) && inside is [_, var operand] && operand.Start < entry.LineEnd(opener.Start)
            ? Column(operand.Start)
            : Column(opener.Start) + Math.Min(step, byte.MaxValue);

        int Column(int position) => position - entry.LineStart(position);
    }

    private static bool HasBody(string head) =>
        BodyForms.Contains(head)
        || Array.Exists(BodyPrefixes, prefix => head.StartsWith(prefix, StringComparison.Ordinal));
}
