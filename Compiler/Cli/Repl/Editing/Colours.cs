using PrettyPrompt.Highlighting;
using Sickle.Reading;
using Sickle.Values;

namespace Sickle.Tool.Repl.Editing;

/// <summary>Colours an entry with the terminal's own palette, so that it suits light and dark backgrounds.</summary>
internal static class Colours
{
    private static readonly ConsoleFormat Comment = new(AnsiColor.BrightBlack);
    private static readonly ConsoleFormat Matching = new(Inverted: true);

    /// <param name="entry">The text.</param>
    /// <param name="bracket">One that is shown with its partner.</param>
    /// <param name="isKeyword">Whether a name is syntax.</param>
    public static IEnumerable<FormatSpan> Of(Entry entry, Piece? bracket, Func<Symbol, bool> isKeyword)
    {
        var partner = bracket?.Partner is { } index ? entry.Pieces[index] : null;
        var (position, isOperator) = (0, false);
        foreach (var piece in entry.Pieces)
        {
            if (!entry.Text.AsSpan(position, piece.Start - position).IsWhiteSpace())
            {
                yield return new FormatSpan(position, piece.Start - position, Comment);
            }

            var format = partner is not null && (piece == bracket || piece == partner) ? Matching
                : ColourOf(piece, name => isOperator && isKeyword(name)) is { } colour ? new ConsoleFormat(colour)
                : ConsoleFormat.None;
            yield return new FormatSpan(piece.Start, piece.End - piece.Start, format);
            (position, isOperator) = (piece.End, piece.Opens);
        }

        if (!entry.Text.AsSpan(position).IsWhiteSpace())
        {
            yield return new FormatSpan(position, entry.Text.Length - position, Comment);
        }
    }

    private static AnsiColor? ColourOf(Piece piece, Func<Symbol, bool> isKeyword) => piece switch
    {
        { Closes: true, Partner: null } => AnsiColor.Red,
        { Token.Kind: not TokenKind.Atom } => null,
        { Token.Value.Ref: Symbol name } => isKeyword(name) ? AnsiColor.Magenta : null,
        { Token.Value.Ref: SchemeString } or { Token.Value.IsChar: true } => AnsiColor.Green,
        _ => AnsiColor.Cyan,
    };
}
