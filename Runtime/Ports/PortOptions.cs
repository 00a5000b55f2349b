namespace Sickle.Ports;

/// <summary>Converts between options and the symbols that name them. Each list is in the order of its enum.</summary>
internal static class PortOptions
{
    private static readonly string[] BufferModes = ["none", "line", "block"];
    private static readonly string[] EolStyles = ["none", "lf", "cr", "crlf", "nel", "crnel", "ls"];
    private static readonly string[] ErrorModes = ["ignore", "raise", "replace"];

    [Primitive("buffer-mode?", Traits.Pure)]
    public static bool IsBufferMode(Value value) => IndexIn(BufferModes, value) >= 0;

    public static Direction ToDirection(bool reads, bool writes) =>
        !writes ? Direction.Input : reads ? Direction.Both : Direction.Output;

    public static BufferMode ToBufferMode(Who who, Value name) =>
        (BufferMode)Find(who, BufferModes, name, "a buffer mode");

    public static EolStyle ToEolStyle(Who who, Value name) =>
        (EolStyle)Find(who, EolStyles, name, "an end-of-line style");

    public static ErrorMode ToErrorMode(Who who, Value name) =>
        (ErrorMode)Find(who, ErrorModes, name, "an error-handling mode");

    public static Symbol Name(BufferMode mode) => Symbol.Intern(BufferModes[(int)mode]);

    public static Symbol Name(EolStyle style) => Symbol.Intern(EolStyles[(int)style]);

    public static Symbol Name(ErrorMode mode) => Symbol.Intern(ErrorModes[(int)mode]);

    /// <summary>Applies a transcoder, unless it is #f.</summary>
    public static Port Transcode(BinaryPort port, Transcoder? transcoder) =>
        transcoder is null ? port : port.Transcode(transcoder);

    public static Transcoder? ToTranscoder(Who who, Value option) => option.IsFalse
        ? null
        : option.Ref as Transcoder ?? throw Violation.WrongType(who, option, "a transcoder or #f");

    private static int IndexIn(string[] names, Value value) =>
        value.Ref is Symbol symbol ? Array.IndexOf(names, symbol.Name) : -1;

    private static int Find(Who who, string[] names, Value value, string what) =>
        IndexIn(names, value) is >= 0 and var index
            ? index
            : throw Violation.WrongType(who, value, $"{what} ({Wording.Alternatives(names)})");
}
