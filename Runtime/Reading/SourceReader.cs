using System.Text;
using Sickle.Syntax;

namespace Sickle.Reading;

/// <summary>Reads a source file as syntax objects.</summary>
internal sealed class SourceReader : ReaderInput
{
    /// <summary>Beyond this many, the file is probably not Scheme and more errors would not help.</summary>
    private const int MostErrors = 100;

    private readonly string text;
    private readonly string file;
    private readonly ICollection<ReadError> errors;
    private int index;
    private int line = 1;
    private int lineStart;
    private int errorCount;

    private SourceReader(string text, string file, ICollection<ReadError> errors)
    {
        (this.text, this.file, this.errors) = (text, file, errors);
        index = lineStart = text.StartsWith('\uFEFF') ? 1 : 0;
    }

    public override TextPosition Position => new(line, index - lineStart + 1);

    /// <summary>
    /// Every list, vector and atom is wrapped, except inside a labelled datum, which may be cyclic. If there are
    /// errors, the forms are only a guess at what was meant. A <c>#!eof</c> between forms ends the file.
    /// </summary>
    public static List<SyntaxObject> ReadAll(
        string text, string file, ICollection<ReadError> errors, bool foldCase = false)
    {
        var reader = new DatumReader(new SourceReader(text, file, errors) { FoldsCase = foldCase });
        List<SyntaxObject> forms = [];
        while (reader.Read().Ref is SyntaxObject form)
        {
            forms.Add(form);
        }

        return forms;
    }

    /// <summary>The tokens of a text, whether or not they make up data.</summary>
    public static List<Token> ReadTokens(string text, ICollection<ReadError> errors)
    {
        var lexer = new Lexer(new SourceReader(text, "", errors));
        List<Token> tokens = [];
        while (lexer.Next() is { Kind: not TokenKind.End } token)
        {
            tokens.Add(token);
        }

        return tokens;
    }

    public override int Peek()
    {
        if (index == text.Length)
        {
            return End;
        }

        var unit = text[index];
        return unit == '\r' ? '\n'
            : !char.IsSurrogate(unit) ? unit
            : Rune.TryGetRuneAt(text, index, out var rune) ? rune.Value
            : Rune.ReplacementChar.Value;
    }

    public override int Next()
    {
        var character = Peek();
        if (character == '\n')
        {
            index += text.AsSpan(index) is ['\r', '\n' or '\u0085', ..] ? 2 : 1;
            line++;
            lineStart = index;
        }
        else if (character != End)
        {
            index += character > char.MaxValue ? 2 : 1;
        }

        return character;
    }

    public override void Report(ReadErrorKind kind, string message, TextPosition start, TextPosition end)
    {
        if (errorCount++ < MostErrors)
        {
            errors.Add(new ReadError(kind, message, Span(start, end)));
        }
    }

    public override Value Annotate(Value datum, TextPosition start, TextPosition end, bool isPlain) =>
        new(new SyntaxObject(datum, Span(start, end), isPlain));

    public override Value MakeString(int[] chars) => new(new SchemeString(chars, isImmutable: true));

    private SourceSpan Span(TextPosition start, TextPosition end) =>
        new(file, start.Line, start.Column, end.Line, end.Column);
}
