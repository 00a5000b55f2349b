using Sickle.Printing;

namespace Sickle.Reading;

/// <summary>A line and a column, both from 1. The default stands for an input that counts neither.</summary>
internal readonly record struct TextPosition(int Line, int Column)
{
    public TextPosition Following => new(Line, Column + 1);
}

/// <summary>Where the reader gets characters and sends errors. It looks no more than one character ahead.</summary>
internal abstract class ReaderInput
{
    public const int End = -1;

    /// <summary>Whether the running program has turned <c>case-sensitive</c> off.</summary>
    public static bool FoldsCaseByDefault =>
        PrintOptions.MayHaveChanged && !PrintParameters.IsCaseSensitive(Context.Current);

    /// <summary>Set by <c>#!r6rs</c>: only what R6RS defines is accepted.</summary>
    public bool IsStrict { get; set; }

    /// <summary>Set by <c>#!chezscheme</c>: its syntax wins where R7RS or keywords conflict with it.</summary>
    public bool IsChez { get; set; }

    /// <summary>Set by <c>#!fold-case</c> and <c>#!no-fold-case</c>.</summary>
    public bool? CaseDirective { get; set; }

    public bool FoldsCase
    {
        get => CaseDirective ?? FoldsCaseByDefault;
        set => CaseDirective = value;
    }

    /// <summary>The place of the next character.</summary>
    public virtual TextPosition Position => default;

    /// <summary>The next Unicode scalar value, or <see cref="End"/>.</summary>
    public abstract int Peek();

    public abstract int Next();

    /// <summary>Either throws, or notes the error and lets the reader recover.</summary>
    public abstract void Report(ReadErrorKind kind, string message, TextPosition start, TextPosition end);

    /// <summary>Reports an error that reaches up to the next character.</summary>
    public void Report(ReadErrorKind kind, string message, TextPosition start) =>
        Report(kind, message, start, Position);

    /// <summary>Gives a datum its place in the source, if this input keeps places.</summary>
    public virtual Value Annotate(Value datum, TextPosition start, TextPosition end, bool isPlain) => datum;

    public virtual Value MakeString(int[] chars) => new(new SchemeString(chars));

    public bool Accept(int expected)
    {
        if (Peek() != expected)
        {
            return false;
        }

        Next();
        return true;
    }

    /// <summary>Notes the use of syntax that R6RS lacks.</summary>
    public void NoteExtension(string what, TextPosition start)
    {
        if (IsStrict)
        {
            Report(ReadErrorKind.NotR6rs, $"{what} is not R6RS syntax, and #!r6rs is in effect", start);
        }
    }
}
