using System.Globalization;
using Sickle.Numerics;
using Sickle.Text;

namespace Sickle.Reading;

/// <summary>Reads strings, characters, numbers and symbols. A faulty one is reported and read to its end.</summary>
internal sealed class AtomScanner
{
    private readonly ReaderInput input;
    private readonly TokenText text = new();
    private readonly QuotedText quoted;

    public AtomScanner(ReaderInput input) => (this.input, quoted) = (input, new(input, text));

    /// <inheritdoc cref="QuotedText.RanOffTheEnd"/>
    public bool RanOffTheEnd => quoted.RanOffTheEnd;

    /// <summary>Reads on after an opening quotation mark.</summary>
    public Value ScanString(TextPosition start)
    {
        text.Clear();
        quoted.Scan('"', start);
        return input.MakeString(SchemeString.From(text.Span).Chars);
    }

    /// <summary>Reads on after <c>#\</c>.</summary>
    public Value ScanCharacter(TextPosition start)
    {
        var character = input.Next();
        if (character == ReaderInput.End)
        {
            input.Report(ReadErrorKind.InvalidCharacter, @"a character must follow #\", start);
            return Value.Void;
        }

        if (!EndsWord(input.Peek()))
        {
            text.Clear();
            text.Add(character);
            AddWord();
            var name = Folded(text.Span);
            character = name[0] == 'x' ? Lexicon.ParseScalar(name.AsSpan(1)) : -1;
            var standard = character >= 0 ? character : Lexicon.NamedCharacter(name);
            character = standard >= 0 ? standard : Math.Max(CharacterNames.Find(name), Lexicon.ParseOctal(name));
            if (character < 0)
            {
                input.Report(ReadErrorKind.InvalidCharacter, $@"#\{text} is not a character", start);
                return Value.Void;
            }

            if (standard < 0 || name is "null" or "escape")
            {
                input.NoteExtension($@"#\{name}", start);
            }
        }

        return Value.Char((CodePoint)character);
    }

    /// <summary>Reads up to a delimiter or a <c>#</c>.</summary>
    public TokenText ScanWord()
    {
        text.Clear();
        AddWord();
        return text;
    }

    /// <summary>Reads on after the <paramref name="prefix"/> of a radix or an exactness, short of its letter.</summary>
    public Value ScanPrefixedNumber(string prefix, TextPosition start)
    {
        text.Clear();
        foreach (var character in prefix)
        {
            text.Add(character);
        }

        text.Add(input.Next());
        if (input.Accept('#'))
        {
            text.Add('#');
            while (Lexicon.IsDigit(input.Peek()))
            {
                text.Add(input.Next());
            }
        }

        AddWord();
        if (TryNumber(start, out var number))
        {
            return number;
        }

        input.Report(ReadErrorKind.InvalidNumber, $"{text} is not a number", start);
        return Value.Void;
    }

    /// <summary>Reads the name in a keyword, a gensym or <c>#%name</c>, which is never a number.</summary>
    public string ScanName()
    {
        var (isEscaped, _, _) = ScanConstituents();
        return isEscaped ? new string(text.Span) : Folded(text.Span);
    }

    /// <summary>Reads a symbol or a number, or returns false for a lone dot.</summary>
    public bool TryScanSymbolOrNumber(TextPosition start, out Value atom)
    {
        var first = input.Peek();
        if (first is '{' or '}' && !input.IsStrict)
        {
            atom = Symbol.Named(input.Next() == '{' ? "{" : "}");
            return true;
        }

        var (isEscaped, hasBars, isR6rs) = ScanConstituents();
        atom = default;
        if (!isEscaped && text.Span is ".")
        {
            return false;
        }

        if (!isEscaped && Lexicon.MayStartNumber(first) && TryNumber(start, out atom))
        {
            return true;
        }

        if (input.IsStrict && hasBars)
        {
            input.NoteExtension("a symbol between bars", start);
        }
        else if (input.IsStrict
            && !(isR6rs && (first == '\\' || Lexicon.IsInitial(first) || Lexicon.IsPeculiar(text.Span))))
        {
            input.Report(ReadErrorKind.InvalidSymbol, $"{text} is neither a number nor an R6RS identifier", start);
        }

        atom = Symbol.Named(isEscaped ? new string(text.Span) : Folded(text.Span));
        return true;
    }

    private (bool IsEscaped, bool HasBars, bool IsR6rs) ScanConstituents()
    {
        text.Clear();
        var (isEscaped, hasBars, isR6rs) = (false, false, true);
        for (var next = input.Peek(); !EndsWord(next) || (next == '#' && !input.IsStrict); next = input.Peek())
        {
            var at = input.Position;
            input.Next();
            if (next == '\\')
            {
                isEscaped = true;
                AddSymbolEscape(at);
            }
            else if (next == '|' && (isEscaped || !IsAtMantissaWidth()))
            {
                isEscaped = hasBars = true;
                quoted.Scan('|', at);
            }
            else
            {
                var isSubsequent = Lexicon.IsSubsequent(next);
                isR6rs &= isSubsequent;
                AddConstituent(next, at, isSubsequent);
            }
        }

        return (isEscaped, hasBars, isR6rs);
    }

    private bool EndsWord(int character) => character switch
    {
        ReaderInput.End or '(' or ')' or '[' or ']' or '"' or ';' or '#' => true,
        '\'' or '`' or ',' or '{' or '}' => !input.IsStrict,
        _ => Lexicon.IsWhitespace(character),
    };

    private void AddWord()
    {
        while (!EndsWord(input.Peek()))
        {
            text.Add(input.Next());
        }
    }

    private void AddConstituent(int character, TextPosition at, bool isSubsequent)
    {
        if (!isSubsequent && character is < ' ' or (>= 0x7F and < 0xA0) or 0xFEFF)
        {
            var code = character.ToString("X4", CultureInfo.InvariantCulture);
            input.Report(ReadErrorKind.InvalidSymbol, $"the invisible character U+{code} is out of place", at);
        }

        text.Add(character);
    }

    /// <summary>Whether the bar that was just read is like the one in <c>1.5|53</c>.</summary>
    private bool IsAtMantissaWidth() => text.Length > 0 && Lexicon.MayStartNumber(text.Span[0])
        && text.Span[^1] is '.' or (>= '0' and <= '9') && Lexicon.IsDigit(input.Peek());

    private string Folded(ReadOnlySpan<char> name) => input.FoldsCase ? CaseMapping.Fold(new string(name)) : new(name);

    private bool TryNumber(TextPosition start, out Value number)
    {
        try
        {
            if (NumberParser.TryParse(text.Span, 10, out number))
            {
                return true;
            }

            var isExtended = NumberParser.TryParseExtended(text.Span, 10, out number);
            if (isExtended)
            {
                input.NoteExtension($"the number {text}", start);
            }

            return isExtended;
        }
        catch (SchemeException refusal)
        {
            var reason = ConditionReport.Message(refusal.Payload);
            input.Report(ReadErrorKind.InvalidNumber, $"the number {text} cannot be represented: {reason}", start);
            number = Value.Void;
            return true;
        }
    }

    private void AddSymbolEscape(TextPosition start)
    {
        if (input.Accept('x'))
        {
            quoted.AddHexEscape(start);
        }
        else if (input.IsStrict || input.Peek() == ReaderInput.End)
        {
            input.Report(ReadErrorKind.InvalidEscape, @"a \ in a symbol must start an escape such as \x41;", start);
        }
        else
        {
            text.Add(input.Next());
        }
    }
}
