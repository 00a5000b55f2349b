using Sickle.Printing;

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

        return SchemeString.Of(NumberPrinter.WithMantissaWidth(z, Number.ToBigInteger(Width(who, precision))));
    }

    [Primitive("r7rs:number->string")]
    public static Value PrintWithPoint(Who who, Value z) => PrintWithPoint(who, z, 10);

    [Primitive("r7rs:number->string")]
    public static Value PrintWithPoint(Who who, Value z, long radix) =>
        radix == 10 ? SchemeString.Of(NumberPrinter.WithPoint(Require.AnyNumber(who, z))) : Print(who, z, radix);

    [Primitive("chez:number->string")]
    public static Value PrintExtended(Context context, Who who, Value z) => PrintExtended(context, who, z, 10);

    /// <summary>A flonum has a point in every radix, and follows the print parameters.</summary>
    [Primitive("chez:number->string")]
    public static Value PrintExtended(Context context, Who who, Value z, long radix) => NumberPredicates.IsExact(who, z)
        ? Print(who, z, radix)
        : Spell(z, Options(context, who, radix));

    [Primitive("chez:number->string")]
    public static Value PrintExtended(Context context, Who who, Value z, long radix, Value precision) =>
        NumberPredicates.IsExact(who, z)
            ? throw Violation.Assertion(who, "a precision needs an inexact number", z)
            : Spell(z, Options(context, who, radix) with { Precision = Width(who, precision) });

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

    private static PrintOptions Options(Context context, Who who, long radix) =>
        PrintOptions.Current(context) with { Radix = Radix(who, radix) };

    private static Value Spell(Value z, PrintOptions options) => SchemeString.Of(
        options.HasPlainNumbers ? NumberPrinter.ToString(z) : NumberSpelling.ToString(z, hasPrefix: false, options));

    private static Value Width(Who who, Value precision) =>
        Number.IsExactInteger(precision) && Integers.Sign(precision) > 0
            ? precision
            : throw Violation.WrongType(who, precision, "an exact positive integer");

    private static int Radix(Who who, long radix) => radix is >= 2 and <= 36
        ? (int)radix
        : throw Violation.WrongType(who, Value.Fixnum(radix), "a radix from 2 to 36");
}
