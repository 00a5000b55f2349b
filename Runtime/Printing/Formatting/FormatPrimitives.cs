using Sickle.Ports;

namespace Sickle.Printing.Formatting;

/// <summary>Formatted output. The text is made whole and then written, so a faulty call writes nothing.</summary>
internal static class FormatPrimitives
{
    [Primitive("format")]
    public static Value Format(Context context, Who who, Value first, params Value[] rest)
    {
        if (first.Ref is SchemeString control)
        {
            return ToString(context, who, control, rest);
        }

        if (!first.IsBoolean && first.Ref is not TextualPort)
        {
            throw Violation.WrongType(who, first, "a control string, a boolean or a textual port");
        }

        if (rest is not [{ Ref: SchemeString second }, ..])
        {
            throw Violation.WrongType(who, rest is [] ? first : rest[0], "a control string");
        }

        if (!first.IsTrue)
        {
            return ToString(context, who, second, rest[1..]);
        }

        Write(context, who, first.Ref as TextualPort ?? StandardPorts.TextOut(context, who), second, rest[1..]);
        return Value.Void;
    }

    [Primitive("printf")]
    public static void Print(Context context, Who who, SchemeString control, params Value[] arguments) =>
        Write(context, who, StandardPorts.TextOut(context, who), control, arguments);

    [Primitive("fprintf")]
    public static void Write(Context context, Who who, TextualPort port, SchemeString control, params Value[] arguments)
    {
        port.Require(who, Direction.Output);
        port.Write(who, Formatter.Run(context, who, control, arguments, port));
    }

    public static Value ToString(Context context, Who who, SchemeString control, Value[] arguments) =>
        new(new SchemeString(Formatter.Run(context, who, control, arguments, null)));
}
