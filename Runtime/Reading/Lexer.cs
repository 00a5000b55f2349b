using Sickle.Records;
using Sickle.Storage;

namespace Sickle.Reading;

/// <summary>Splits the input into tokens, skips comments and obeys <c>#!</c> directives.</summary>
internal sealed class Lexer(ReaderInput input)
{
    private readonly AtomScanner atoms = new(input);
    private HashScanner? hashes;
    private TextPosition start;
    private bool hasUnclosedComment;

    /// <inheritdoc cref="AtomScanner.RanOffTheEnd"/>
    public bool RanOffTheEnd => hasUnclosedComment || atoms.RanOffTheEnd;

    public Token Next()
    {
        while (true)
        {
            while (Lexicon.IsWhitespace(input.Peek()))
            {
                input.Next();
            }

            start = input.Position;
            if (Scan() is { } token)
            {
                return token;
            }
        }
    }

    /// <summary>Null after a comment or a directive.</summary>
    private Token? Scan()
    {
        var next = input.Peek();
        if (next is not (ReaderInput.End or '(' or ')' or '[' or ']' or '"' or ';' or '#' or '\'' or '`' or ','))
        {
            return atoms.TryScanSymbolOrNumber(start, out var atom) ? Atom(atom) : Make(TokenKind.Dot);
        }

        return input.Next() switch
        {
            '(' => Make(TokenKind.OpenParenthesis),
            ')' => Make(TokenKind.CloseParenthesis),
            '[' => Make(TokenKind.OpenBracket),
            ']' => Make(TokenKind.CloseBracket),
            '"' => Atom(atoms.ScanString(start)),
            ';' => SkipLine(),
            '#' => ScanHash(),
            '\'' => Abbreviation("quote"),
            '`' => Abbreviation("quasiquote"),
            ',' => Abbreviation(input.Accept('@') ? "unquote-splicing" : "unquote"),
            _ => Make(TokenKind.End),
        };
    }

    private Token? ScanHash()
    {
        var next = input.Peek();
        if ((next | 0x20) is 'b' or 'o' or 'd' or 'x' or 'e' or 'i')
        {
            return Atom(atoms.ScanPrefixedNumber("#", start));
        }

        if (next is not ('(' or '\\' or ';' or '|' or '!' or '\'' or '`' or ','))
        {
            return (hashes ??= new(input, atoms)).Scan(start);
        }

        return input.Next() switch
        {
            '(' => Make(TokenKind.OpenVector, Value.False),
            '\\' => Atom(atoms.ScanCharacter(start)),
            ';' => Make(TokenKind.DatumComment),
            '|' => SkipBlockComment(),
            '!' => ScanDirective(),
            '\'' => Abbreviation("syntax"),
            '`' => Abbreviation("quasisyntax"),
            _ => Abbreviation(input.Accept('@') ? "unsyntax-splicing" : "unsyntax"),
        };
    }

    private Token? ScanDirective()
    {
        if (start is { Line: <= 1, Column: <= 1 } && input.Peek() is '/' or ' ')
        {
            return SkipLine();
        }

        var name = atoms.ScanWord().ToString();
        switch (name)
        {
            case "r6rs":
                (input.IsStrict, input.IsChez, input.FoldsCase) = (true, false, false);
                break;
            case "r7rs" or "chezscheme":
                (input.IsStrict, input.IsChez) = (false, name == "chezscheme");
                break;
            case "fold-case" or "no-fold-case":
                input.FoldsCase = name == "fold-case";
                break;
            case "eof" or "bwp" or "base-rtd":
                input.NoteExtension($"#!{name}", start);
                return Atom(name switch { "eof" => Value.Eof, "bwp" => BrokenPointer.Value, _ => BaseType.Value });
            default:
                input.Report(ReadErrorKind.InvalidHashSyntax, $"#!{name} is not a known directive", start);
                break;
        }

        return null;
    }

    private Token? SkipLine()
    {
        const int ParagraphSeparator = 0x2029;
        while (input.Peek() is not (ReaderInput.End or ParagraphSeparator) and var next && !Lexicon.IsLineEnding(next))
        {
            input.Next();
        }

        return null;
    }

    private Token? SkipBlockComment()
    {
        var opened = input.Position;
        for (var depth = 1; depth > 0;)
        {
            switch (input.Next())
            {
                case '|' when input.Accept('#'):
                    depth--;
                    break;
                case '#' when input.Accept('|'):
                    depth++;
                    break;
                case ReaderInput.End:
                    hasUnclosedComment = true;
                    input.Report(ReadErrorKind.UnclosedComment, "the comment has no closing |#", start, opened);
                    return null;
            }
        }

        return null;
    }

    private Token Abbreviation(string name) => Make(TokenKind.Abbreviation, Symbol.Named(name));

    private Token Atom(Value value) => Make(TokenKind.Atom, value);

    private Token Make(TokenKind kind, Value value = default) => new(kind, value, start, input.Position);
}
