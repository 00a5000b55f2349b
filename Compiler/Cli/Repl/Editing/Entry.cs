using Sickle.Reading;

namespace Sickle.Tool.Repl.Editing;

/// <summary>A token and its place in the text.</summary>
internal sealed record Piece(Token Token, int Start, int End)
{
    public bool Opens => Token.Kind is >= TokenKind.OpenParenthesis and <= TokenKind.OpenRecord;

    public bool Closes => Token.Kind is TokenKind.CloseParenthesis or TokenKind.CloseBracket;

    /// <summary>The index of the bracket that pairs with this one.</summary>
    public int? Partner { get; set; }
}

/// <summary>The text that is being edited, split by the real lexer. It may be unfinished or wrong.</summary>
internal sealed class Entry
{
    private readonly bool endsInsideToken;

    public Entry(string text)
    {
        Text = text;
        var lexer = new Lexer(new Input(text));
        Stack<int> open = [];
        while (lexer.Next() is { Kind: not TokenKind.End } token)
        {
            var piece = new Piece(token, token.Start.Column - 1, token.End.Column - 1);
            if (piece.Opens)
            {
                open.Push(Pieces.Count);
            }
            else if (piece.Closes && open.TryPop(out var opener))
            {
                (piece.Partner, Pieces[opener].Partner) = (opener, Pieces.Count);
            }

            Pieces.Add(piece);
        }

        endsInsideToken = lexer.RanOffTheEnd;
        IsWhole = open.Count == 0 && !endsInsideToken && Pieces is not [.., { Token.IsPrefix: true }];
    }

    public string Text { get; }

    public List<Piece> Pieces { get; } = [];

    /// <summary>Whether more text could not help the reader.</summary>
    public bool IsWhole { get; }

    public int LineStart(int position) => Text.AsSpan(0, position).LastIndexOf('\n') + 1;

    public int LineEnd(int position) => Text.IndexOf('\n', position) is >= 0 and var end ? end : Text.Length;

    /// <summary>Whether a position is within a string, a block comment or a name between bars.</summary>
    public bool IsInsideText(int position) => new Entry(Text[..position]).endsInsideToken;

    /// <summary>The index of the innermost bracket that is open at a position, or -1.</summary>
    public int Enclosing(int position) => Pieces.FindLastIndex(piece =>
        piece.Opens && piece.End <= position && (piece.Partner is not { } closer || Pieces[closer].Start >= position));

    /// <summary>The bracket just before the position if it closes, or else the one at it.</summary>
    public Piece? BracketAt(int position) => Pieces.Find(piece => piece.Closes && piece.End == position)
        ?? Pieces.Find(piece => (piece.Opens || piece.Closes) && piece.Start <= position && position < piece.End);

    public int NextDatumEnd(int position) =>
        Pieces.Find(piece => piece.End > position && !piece.Token.IsPrefix) switch
        {
            null or { Closes: true } => position,
            { Opens: true } opener => opener.Partner is { } closer ? Pieces[closer].End : Text.Length,
            var atom => atom.End,
        };

    public int PreviousDatumStart(int position)
    {
        var index = Pieces.FindLastIndex(piece => piece.Start < position);
        if (index < 0 || Pieces[index].Opens)
        {
            return position;
        }

        for (index = Pieces[index].Partner ?? index; index > 0 && Pieces[index - 1].Token.IsPrefix;)
        {
            index--;
        }

        return Pieces[index].Start;
    }

    /// <summary>Gives each token's offset as its column, and leaves errors for the reader to report.</summary>
    private sealed class Input(string text) : ReaderInput
    {
        private int index;

        public override TextPosition Position => new(0, index + 1);

        public override int Peek() => index == text.Length ? End : char.IsSurrogate(text[index]) ? 'x' : text[index];

        public override int Next()
        {
            var character = Peek();
            index += character == End ? 0 : 1;
            return character;
        }

        public override void Report(ReadErrorKind kind, string message, TextPosition start, TextPosition end)
        {
        }
    }
}
