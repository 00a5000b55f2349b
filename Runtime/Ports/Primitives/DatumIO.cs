using Sickle.Printing;

namespace Sickle.Ports.Primitives;

/// <summary>Reading and writing whole data.</summary>
internal static class DatumIO
{
    [Primitive("get-datum")]
    [Primitive("read")]
    public static Value Read(Who who, TextualPort port) => port.Reader.Read(who);

    [Primitive("read")]
    public static Value Read(Context context, Who who) => Read(who, StandardPorts.TextIn(context, who));

    [Primitive("put-datum")]
    public static void Put(Who who, TextualPort port, Value datum) => Write(who, datum, port);

    [Primitive("write")]
    public static void Write(Context context, Who who, Value datum) =>
        Write(who, datum, StandardPorts.TextOut(context, who));

    [Primitive("write")]
    public static void Write(Who who, Value datum, TextualPort port) =>
        Print(who, datum, port, PrintStyle.Write);

    [Primitive("display")]
    public static void Display(Context context, Who who, Value datum) =>
        Display(who, datum, StandardPorts.TextOut(context, who));

    [Primitive("display")]
    public static void Display(Who who, Value datum, TextualPort port) =>
        Print(who, datum, port, PrintStyle.Display);

    [Primitive("r7rs:write")]
    public static void WriteR7rs(Context context, Who who, Value datum) =>
        WriteR7rs(who, datum, StandardPorts.TextOut(context, who));

    [Primitive("r7rs:write")]
    public static void WriteR7rs(Who who, Value datum, TextualPort port) =>
        Print(who, datum, port, PrintStyle.R7rs);

    [Primitive("r7rs:display")]
    public static void DisplayR7rs(Context context, Who who, Value datum) =>
        DisplayR7rs(who, datum, StandardPorts.TextOut(context, who));

    [Primitive("r7rs:display")]
    public static void DisplayR7rs(Who who, Value datum, TextualPort port) =>
        Print(who, datum, port, PrintStyle.R7rs | PrintStyle.Display);

    [Primitive("write-shared")]
    public static void WriteShared(Context context, Who who, Value datum) =>
        WriteShared(who, datum, StandardPorts.TextOut(context, who));

    [Primitive("write-shared")]
    public static void WriteShared(Who who, Value datum, TextualPort port) =>
        Print(who, datum, port, PrintStyle.R7rs | PrintStyle.Shared);

    [Primitive("write-simple")]
    public static void WriteSimple(Context context, Who who, Value datum) =>
        WriteSimple(who, datum, StandardPorts.TextOut(context, who));

    [Primitive("write-simple")]
    public static void WriteSimple(Who who, Value datum, TextualPort port) =>
        Print(who, datum, port, PrintStyle.R7rs | PrintStyle.Simple);

    private static void Print(Who who, Value datum, TextualPort port, PrintStyle style)
    {
        var isBare = (style & PrintStyle.Display) != 0;
        if (isBare && datum.Ref is SchemeString text)
        {
            port.Write(who, text.Chars);
        }
        else if (isBare && datum.IsChar)
        {
            port.Put(who, (int)datum.AsChar);
        }
        else
        {
            port.WriteText(who, Printer.ToString(datum, style, PrintOptions.Current()));
        }
    }
}
