using System.Globalization;
using Sickle.Numerics;
using Sickle.Text;

namespace Sickle.Reading;

/// <summary>Reads strings, characters, numbers and symbols. A faulty one is reported and read to its end.</summary>
internal sealed class AtomScanner(ReaderInput input)
{
    private readonly TokenText text = new();

    /// <summary>Whether an unclosed token took the rest of the input, which explains any list left open.</summary>
    public bool RanOffTheEnd { get; private set; }

    /// <summary>Reads on after an opening quotation mark.</summary>
    public Value ScanString(TextPosition start)
    {
        text.Clear();
        ScanQuoted('"', start);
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
            character = name[0] == 'x' ? Lexicon.ParseScalar(name.AsSpan(1)) : Lexicon.NamedCharacter(name);
            if (character < 0)
            {
                input.Report(ReadErrorKind.InvalidCharacter, $@"#\{text} is not a character", start);
                return Value.Void;
            }

            if (name is "null" or "escape")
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

    /// <summary>Reads on after a <c>#</c> that starts a radix or an exactness.</summary>
    public Value ScanPrefixedNumber(TextPosition start)
    {
        text.Clear();
        text.Add('#');
        text.Add(input.Next());
        if (input.Accept('#'))
        {
            text.Add('#');
        }

        AddWord();
        if (TryNumber(start, out var number))
        {
            return number;
        }

        input.Report(ReadErrorKind.InvalidNumber, $"{text} is not a number", start);
        return Value.Void;
    }

    /// <summary>Reads a symbol or a number, or returns false for a lone dot.</summary>
    public bool TryScanSymbolOrNumber(TextPosition start, out Value atom)
    {
        text.Clear();
        var first = input.Peek();
        var (isEscaped, hasBars, isR6rs) = (false, false, true);
        for (var next = first; !EndsWord(next) || (next == '#' && !input.IsStrict); next = input.Peek())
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
                ScanQuoted('|', at);
            }
            else
            {
                var isSubsequent = Lexicon.IsSubsequent(next);
                isR6rs &= isSubsequent;
                AddConstituent(next, at, isSubsequent);
            }
        }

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

    private bool EndsWord(int character) => character switch
    {
        ReaderInput.End or '(' or ')' or '[' or ']' or '"' or ';' or '#' => true,
        '\'' or '`' or ',' => !input.IsStrict,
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
            return NumberParser.TryParse(text.Span, 10, out number);
        }
        catch (SchemeException refusal)
        {
            var reason = ConditionReport.Message(refusal.Payload);
            input.Report(ReadErrorKind.InvalidNumber, $"the number {text} cannot be represented: {reason}", start);
            number = Value.Void;
            return true;
        }
    }

    private void ScanQuoted(char closer, TextPosition start)
    {
        while (true)
        {
            var at = input.Position;
            var character = input.Next();
            if (character == closer)
            {
                return;
            }

            if (character == ReaderInput.End)
            {
                RanOffTheEnd = true;
                var (kind, what) = closer == '"'
                    ? (ReadErrorKind.UnclosedString, "string")
                    : (ReadErrorKind.UnclosedSymbol, "symbol");
                input.Report(kind, $"the {what} has no closing {closer}", start, start.Following);
                return;
            }

            if (character == '\\')
            {
                AddEscape(at);
            }
            else
            {
                text.Add(closer == '"' && FinishLineEnding(character) ? '\n' : character);
            }
        }
    }

    private bool FinishLineEnding(int character)
    {
        if (character == '\r' && input.Peek() is '\n' or Lexicon.NextLine)
        {
            input.Next();
        }

        return Lexicon.IsLineEnding(character);
    }

    private void AddSymbolEscape(TextPosition start)
    {
        if (input.Accept('x'))
        {
            AddHexEscape(start);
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

    private void AddEscape(TextPosition start)
    {
        if (Lexicon.IsIntralineWhitespace(input.Peek()) || Lexicon.IsLineEnding(input.Peek()))
        {
            SkipLineContinuation(start);
            return;
        }

        var character = input.Next();
        var mnemonic = character is > 0 and < 0x80 ? "abtnvfr\"\\".IndexOf((char)character) : -1;
        if (mnemonic >= 0)
        {
            text.Add("\a\b\t\n\v\f\r\"\\"[mnemonic]);
        }
        else if (character == 'x')
        {
            AddHexEscape(start);
        }
        else if (character == '|')
        {
            input.NoteExtension(@"the escape \|", start);
            text.Add(character);
        }
        else if (character != ReaderInput.End)
        {
            var escape = char.ConvertFromUtf32(character);
            input.Report(ReadErrorKind.InvalidEscape, $@"\{escape} is not an escape; write \\ for a backslash", start);
        }
    }

    private void SkipLineContinuation(TextPosition start)
    {
        SkipIntralineWhitespace();
        if (Lexicon.IsLineEnding(input.Peek()))
        {
            FinishLineEnding(input.Next());
            SkipIntralineWhitespace();
        }
        else
        {
            input.Report(ReadErrorKind.InvalidEscape, @"a \ before a space must be the last thing on its line", start);
        }
    }

    private void SkipIntralineWhitespace()
    {
        while (Lexicon.IsIntralineWhitespace(input.Peek()))
        {
            input.Next();
        }
    }

    private void AddHexEscape(TextPosition start)
    {
        var digits = new TokenText();
        while (input.Peek() is >= 0 and < 0x80 and var next && char.IsAsciiHexDigit((char)next))
        {
            digits.Add(input.Next());
        }

        var character = Lexicon.ParseScalar(digits.Span);
        if (!input.Accept(';') || digits.Length == 0)
        {
            input.Report(ReadErrorKind.InvalidEscape, @"\x needs hexadecimal digits and a semicolon: \x41;", start);
        }
        else if (character < 0)
        {
            input.Report(ReadErrorKind.InvalidEscape, $@"\x{digits}; is not a Unicode scalar value", start);
        }
        else
        {
            text.Add(character);
        }
    }
}
