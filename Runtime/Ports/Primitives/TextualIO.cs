namespace Sickle.Ports.Primitives;

/// <summary>Reading and writing characters: (rnrs io ports), then the forms that default to a current port.</summary>
internal static class TextualIO
{
    [Primitive("get-char")]
    [Primitive("read-char")]
    public static Value GetChar(Who who, TextualPort port) => port.Get(who);

    [Primitive("lookahead-char")]
    [Primitive("peek-char")]
    public static Value LookaheadChar(Who who, TextualPort port) => port.Peek(who);

    [Primitive("get-string-n")]
    public static Value GetSeveral(Who who, TextualPort port, long count) =>
        port.ReadUpTo(who, Slices.Count(who, count)) is var characters && (characters.Length > 0 || count == 0)
            ? new(new SchemeString(characters))
            : port.ConsumeEnd();

    [Primitive("get-string-n!")]
    public static Value GetInto(Who who, TextualPort port, SchemeString text, int start, int count) =>
        Slices.Fill(who, port, Slices.Counted(who, text, Slices.Mutable(who, text).Chars, start, count));

    [Primitive("get-string-all")]
    public static Value GetAll(Who who, TextualPort port) => GetSeveral(who, port, long.MaxValue);

    [Primitive("get-line")]
    public static Value GetLine(Who who, TextualPort port) => port.ReadLine(who, endsAtReturn: false);

    [Primitive("put-char")]
    public static void PutChar(Who who, TextualPort port, CodePoint character) => port.Put(who, (int)character);

    [Primitive("put-string")]
    public static void Put(Who who, TextualPort port, SchemeString text) => port.Write(who, text.Chars);

    [Primitive("put-string")]
    public static void Put(Who who, TextualPort port, SchemeString text, int start) => Write(who, text, port, start);

    [Primitive("put-string")]
    public static void Put(Who who, TextualPort port, SchemeString text, int start, int count) =>
        port.Write(who, Slices.Counted(who, text, text.Chars, start, count));

    [Primitive("read-char")]
    public static Value ReadChar(Context context, Who who) => StandardPorts.TextIn(context, who).Get(who);

    [Primitive("peek-char")]
    public static Value PeekChar(Context context, Who who) => StandardPorts.TextIn(context, who).Peek(who);

    [Primitive("char-ready?")]
    public static bool IsReady(Context context, Who who) => StandardPorts.TextIn(context, who).IsReady(who);

    [Primitive("char-ready?")]
    public static bool IsReady(Who who, TextualPort port) => port.IsReady(who);

    [Primitive("read-line")]
    public static Value ReadLine(Context context, Who who) => ReadLine(who, StandardPorts.TextIn(context, who));

    [Primitive("read-line")]
    public static Value ReadLine(Who who, TextualPort port) => port.ReadLine(who, endsAtReturn: true);

    [Primitive("read-string")]
    public static Value Read(Context context, Who who, long count) =>
        GetSeveral(who, StandardPorts.TextIn(context, who), count);

    [Primitive("read-string")]
    public static Value Read(Who who, long count, TextualPort port) => GetSeveral(who, port, count);

    [Primitive("write-char")]
    public static void WriteChar(Context context, Who who, CodePoint character) =>
        StandardPorts.TextOut(context, who).Put(who, (int)character);

    [Primitive("write-char")]
    public static void WriteChar(Who who, CodePoint character, TextualPort port) => port.Put(who, (int)character);

    [Primitive("newline")]
    public static void Newline(Context context, Who who) => StandardPorts.TextOut(context, who).Put(who, '\n');

    [Primitive("newline")]
    public static void Newline(Who who, TextualPort port) => port.Put(who, '\n');

    [Primitive("write-string")]
    [Primitive("display-string")]
    public static void Write(Context context, Who who, SchemeString text) =>
        StandardPorts.TextOut(context, who).Write(who, text.Chars);

    [Primitive("write-string")]
    [Primitive("display-string")]
    public static void Write(Who who, SchemeString text, TextualPort port) => port.Write(who, text.Chars);

    [Primitive("write-string")]
    public static void Write(Who who, SchemeString text, TextualPort port, int start) =>
        Write(who, text, port, start, text.Chars.Length);

    [Primitive("write-string")]
    public static void Write(Who who, SchemeString text, TextualPort port, int start, int end) =>
        port.Write(who, Slices.Between(who, text, text.Chars, start, end));
}
