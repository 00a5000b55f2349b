namespace Sickle.Reading;

/// <summary>Reads what stands between quotation marks or bars into a token's text, and obeys its escapes.</summary>
internal sealed class QuotedText(ReaderInput input, TokenText text)
{
    /// <summary>Whether an unclosed token took the rest of the input, which explains any list left open.</summary>
    public bool RanOffTheEnd { get; private set; }

    public void Scan(char closer, TextPosition start)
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

            if (character == '\\' && (closer == '"' || IsAtEscapeBetweenBars()))
            {
                AddEscape(at);
            }
            else
            {
                text.Add(closer == '"' && FinishLineEnding(character) ? '\n' : character);
            }
        }
    }

    /// <summary>R7RS has escapes between bars, and Chez Scheme has none.</summary>
    private bool IsAtEscapeBetweenBars() => !input.IsChez
        && (input.Peek() is 'a' or 'b' or 't' or 'n' or 'v' or 'f' or 'r' or 'x' or '"' or '\\' or '|'
            || Lexicon.IsWhitespace(input.Peek()));

    private bool FinishLineEnding(int character)
    {
        if (character == '\r' && input.Peek() is '\n' or Lexicon.NextLine)
        {
            input.Next();
        }

        return Lexicon.IsLineEnding(character);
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
        else if (character is '|' or '\'')
        {
            input.NoteExtension($@"the escape \{(char)character}", start);
            text.Add(character);
        }
        else if (character is >= '0' and <= '7')
        {
            AddOctalEscape((char)character, start);
        }
        else if (character != ReaderInput.End)
        {
            var escape = char.ConvertFromUtf32(character);
            input.Report(ReadErrorKind.InvalidEscape, $@"\{escape} is not an escape; write \\ for a backslash", start);
        }
    }

    private void AddOctalEscape(char first, TextPosition start)
    {
        var digits = first.ToString();
        while (digits.Length < 3 && Lexicon.IsDigit(input.Peek()))
        {
            digits += (char)input.Next();
        }

        if (Lexicon.ParseOctal(digits) is >= 0 and var character)
        {
            input.NoteExtension("an octal escape", start);
            text.Add(character);
        }
        else
        {
            input.Report(ReadErrorKind.InvalidEscape, @"an octal escape has three digits, from \000 to \377", start);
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

    public void AddHexEscape(TextPosition start)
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
