using System.Globalization;

namespace Sickle.Reading;

/// <summary>Reads the tokens that start with <c>#</c> and go on with a word, a number or a name.</summary>
internal sealed class HashScanner(ReaderInput input, AtomScanner atoms)
{
    private TextPosition start;

    /// <summary>Reads on after the <c>#</c>.</summary>
    public Token Scan(TextPosition at)
    {
        start = at;
        var digits = new TokenText();
        while (Lexicon.IsDigit(input.Peek()))
        {
            digits.Add(input.Next());
        }

        if (digits.Length == 0)
        {
            return ScanUnnumbered();
        }

        if (long.TryParse(digits.Span, NumberStyles.None, CultureInfo.InvariantCulture, out var number))
        {
            return ScanNumbered(number, $"#{digits}");
        }

        var isLabel = input.Accept('=') || input.Accept('#');
        return isLabel
            ? Invalid(ReadErrorKind.InvalidLabel, $"the label {digits} is too large")
            : Invalid(ReadErrorKind.InvalidHashSyntax, $"the number in #{digits}{atoms.ScanWord()} is too large");
    }

    private static TokenKind? VectorKind(string tag) => tag switch
    {
        "" => TokenKind.OpenVector,
        "vu8" or "u8" => TokenKind.OpenBytevector,
        "vfx" => TokenKind.OpenFxvector,
        "vfl" => TokenKind.OpenFlvector,
        "vs" => TokenKind.OpenStencilVector,
        _ => null,
    };

    private Token ScanUnnumbered()
    {
        if (input.Peek() is '&' or '[' or '%' or ':' or '{')
        {
            var mark = (char)input.Next();
            input.NoteExtension($"#{mark}", start);
            return mark switch
            {
                '&' => Make(TokenKind.Box),
                '[' => Make(TokenKind.OpenRecord),
                '%' => Primitive(),
                '{' => ScanGensym(),
                _ => Atom(new(input.IsChez ? Gensyms.Fresh(atoms.ScanName()) : Keyword.Intern(atoms.ScanName()))),
            };
        }

        var word = atoms.ScanWord().ToString();
        if (word is ['@', .. var digits] && input is PortReader { IsStrict: false }
            && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number))
        {
            return Repl.NumberedValues.Find(number) is { } shown
                ? Make(TokenKind.Recalled, shown)
                : Invalid(ReadErrorKind.InvalidHashSyntax, $"no value has the number {digits}");
        }

        var name = word.ToLowerInvariant();
        var kind = name is "t" or "f" or "true" or "false" ? TokenKind.Atom
            : name is not "vs" && VectorKind(name) is { } vector && input.Accept('(') ? vector
            : TokenKind.End;
        if (kind == TokenKind.End && ElementType.Named(name) is { } type && input.Accept('('))
        {
            input.NoteExtension($"#{word}", start);
            return Make(TokenKind.OpenUniformVector, new(type));
        }

        if (kind == TokenKind.End)
        {
            return Invalid(ReadErrorKind.InvalidHashSyntax, $"#{word} is not valid syntax");
        }

        if (word.Length > 1 && word != "vu8")
        {
            input.NoteExtension($"#{word}", start);
        }

        return Make(kind, Value.Boolean(name[0] == 't'));
    }

    private Token ScanNumbered(long number, string prefix)
    {
        if (input.Peek() is '=' or '#')
        {
            var kind = input.Next() == '=' ? TokenKind.Label : TokenKind.Reference;
            input.NoteExtension("a datum label", start);
            return Make(kind, Value.Fixnum(number));
        }

        if (input.Peek() is 'r' or 'R')
        {
            return Atom(atoms.ScanPrefixedNumber(prefix, start));
        }

        if (number is 2 or 3 && input.Accept('%'))
        {
            input.NoteExtension($"{prefix}%", start);
            return Primitive(Value.Fixnum(number));
        }

        var tag = atoms.ScanWord().ToString();
        if (VectorKind(tag) is not { } vector || !input.Accept('('))
        {
            return Invalid(ReadErrorKind.InvalidHashSyntax, $"{prefix}{tag} is not valid syntax");
        }

        input.NoteExtension($"{prefix}{tag}(", start);
        return Make(vector, Value.Fixnum(number));
    }

    private Token Primitive(params ReadOnlySpan<Value> level) =>
        Atom(Pair.List([Symbol.Named("$primitive"), .. level, Symbol.Named(atoms.ScanName())]));

    private Token ScanGensym()
    {
        var prettyName = atoms.ScanName();
        while (Lexicon.IsWhitespace(input.Peek()))
        {
            input.Next();
        }

        var uniqueName = atoms.ScanName();
        return input.Accept('}')
            ? Atom(new(Gensyms.Intern(prettyName, uniqueName)))
            : Invalid(ReadErrorKind.InvalidHashSyntax, "a gensym is written #{pretty-name unique-name}");
    }

    private Token Invalid(ReadErrorKind kind, string message)
    {
        input.Report(kind, message, start);
        return Atom(Value.Void);
    }

    private Token Atom(Value value) => Make(TokenKind.Atom, value);

    private Token Make(TokenKind kind, Value value = default) => new(kind, value, start, input.Position);
}
