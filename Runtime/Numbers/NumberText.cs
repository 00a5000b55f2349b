namespace Sickle.Numerics;

/// <summary>The procedures between numbers and strings. They take any radix from 2 to 36.</summary>
internal static class NumberText
{
    [Primitive("number->string")]
    public static Value Print(Who who, Value z) => Print(who, z, 10);

    [Primitive("number->string")]
    public static Value Print(Who who, Value z, long radix) =>
        SchemeString.Of(NumberPrinter.ToString(Require.AnyNumber(who, z), Radix(who, radix)));

    [Primitive("number->string")]
    public static Value Print(Who who, Value z, long radix, Value precision)
    {
        if (NumberPredicates.IsExact(who, z) || radix != 10)
        {
            throw Violation.Assertion(who, "a precision needs an inexact number and radix 10", z, Value.Fixnum(radix));
        }

        return Number.IsExactInteger(precision) && Integers.Sign(precision) > 0
            ? SchemeString.Of(NumberPrinter.WithMantissaWidth(z, Number.ToBigInteger(precision)))
            : throw Violation.WrongType(who, precision, "an exact positive integer");
    }

    [Primitive("r7rs:number->string")]
    public static Value PrintWithPoint(Who who, Value z) => PrintWithPoint(who, z, 10);

    [Primitive("r7rs:number->string")]
    public static Value PrintWithPoint(Who who, Value z, long radix) =>
        radix == 10 ? SchemeString.Of(NumberPrinter.WithPoint(Require.AnyNumber(who, z))) : Print(who, z, radix);

    [Primitive("string->number")]
    public static Value Parse(Who who, SchemeString text) => Parse(who, text, 10);

    [Primitive("string->number")]
    public static Value Parse(Who who, SchemeString text, long radix) =>
        NumberParser.TryParse(text.ToString(), Radix(who, radix), out var number) ? number : Value.False;

    [Primitive("chez:string->number")]
    public static Value ParseExtended(Who who, SchemeString text) => ParseExtended(who, text, 10);

    [Primitive("chez:string->number")]
    public static Value ParseExtended(Who who, SchemeString text, long radix) =>
        NumberParser.TryParseExtended(text.ToString(), Radix(who, radix), out var number) ? number : Value.False;

    private static int Radix(Who who, long radix) => radix is >= 2 and <= 36
        ? (int)radix
        : throw Violation.WrongType(who, Value.Fixnum(radix), "a radix from 2 to 36");
}
