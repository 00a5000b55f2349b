using System.Text;
using Sickle.Reading;
using Sickle.Values;

namespace Sickle.Tool.Lsp.Analysis;

/// <summary>
/// Balances a text that is being typed, so that it can be expanded. Indentation tells where a list was meant to end.
/// Text is added only after the last token of a line, so every token stays in its place.
/// </summary>
internal sealed class Repair
{
    private readonly List<Token> tokens;
    private readonly TextLines lines;
    private readonly Stack<(Token Token, int Indentation)> open = [];
    private readonly List<(int Offset, int Length, string Text)> edits = [];

    /// <summary>Negative if there are too many closers.</summary>
    private int missing;

    private Repair(string text)
    {
        (tokens, lines) = (SourceReader.ReadTokens(text, []), new TextLines(text));
        missing = tokens.Count(IsOpener) - tokens.Count(IsCloser);
    }

    public static string Of(string text)
    {
        text = CloseString(text);
        var repair = new Repair(text);
        repair.Balance();
        var result = new StringBuilder();
        var copied = 0;
        foreach (var (offset, length, replacement) in repair.edits)
        {
            result.Append(text, copied, offset - copied).Append(replacement);
            copied = offset + length;
        }

        return result.Append(text, copied, text.Length - copied).ToString();
    }

    private static bool IsOpener(Token token) => token.Kind is >= TokenKind.OpenParenthesis and <= TokenKind.OpenRecord;

    private static bool IsCloser(Token token) => token.Kind is TokenKind.CloseParenthesis or TokenKind.CloseBracket;

    // A missing quote turns all later strings inside out, so the first that runs past its line is the suspect.
    private static string CloseString(string text)
    {
        List<ReadError> errors = [];
        var tokens = SourceReader.ReadTokens(text, errors);
        if (!errors.Exists(error => error.Kind is ReadErrorKind.UnclosedString or ReadErrorKind.UnclosedSymbol))
        {
            return text;
        }

        var suspect = tokens.FirstOrDefault(token => token.End.Line > token.Start.Line, tokens.LastOrDefault());
        var closer = errors.Exists(error => error.Kind == ReadErrorKind.UnclosedString) ? " \"" : " |";
        return text.Insert(new TextLines(text).OffsetOf(suspect.Start.Line, int.MaxValue), closer);
    }

    private void Balance()
    {
        var indentation = 0;
        for (var i = 0; i < tokens.Count; i++)
        {
            var token = tokens[i];
            if (i == 0 || token.Start.Line > tokens[i - 1].End.Line)
            {
                indentation = token.Start.Column;
                while (missing > 0 && !IsCloser(token) && open.Count > 0 && open.Peek().Indentation >= indentation)
                {
                    CloseAfter(tokens[i - 1]);
                }
            }

            if (IsOpener(token))
            {
                // The body of a library need not be indented.
                var isLibrary = open.Count == 0 && i + 1 < tokens.Count
                    && tokens[i + 1].Value.Ref is Symbol { Name: "library" or "define-library" };
                open.Push((token, isLibrary ? 0 : indentation));
            }
            else if (IsCloser(token))
            {
                Match(i);
            }
        }

        while (open.Count > 0)
        {
            CloseAfter(tokens[^1]);
        }
    }

    private void Match(int index)
    {
        var token = tokens[index];
        var endsTooSoon = missing < 0 && open.Count == 1 && index + 1 < tokens.Count
            && (open.Peek().Indentation == 0 || tokens[index + 1].Start.Column > open.Peek().Indentation);
        var isSurplus = open.Count == 0 || endsTooSoon;
        missing += isSurplus ? 1 : 0;
        var closer = isSurplus ? " " : open.Pop().Token.Closer;
        if (closer != token.ToString())
        {
            edits.Add((lines.OffsetOf(token.Start.Line, token.Start.Column), 1, closer));
        }
    }

    private void CloseAfter(Token last)
    {
        missing--;
        edits.Add((lines.OffsetOf(last.End.Line, last.End.Column), 0, open.Pop().Token.Closer));
    }
}
