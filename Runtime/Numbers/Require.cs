namespace Sickle.Numerics;

/// <summary>The argument checks and errors of numeric procedures. A check returns its argument.</summary>
internal static class Require
{
    public static Value AnyNumber(Who who, Value x) =>
        Number.IsNumber(x) ? x : throw Violation.WrongType(who, x, "a number");

    public static Value Real(Who who, Value x) =>
        Number.IsReal(x) ? x : throw Violation.WrongType(who, x, "a real number");

    public static Value Rational(Who who, Value x) =>
        NumberPredicates.IsRational(x) ? x : throw Violation.WrongType(who, x, "a rational number");

    public static Value Integer(Who who, Value x) =>
        NumberPredicates.IsInteger(x) ? x : throw Violation.WrongType(who, x, "an integer");

    public static Value ExactInteger(Who who, Value x) =>
        Number.IsExactInteger(x) ? x : throw Violation.WrongType(who, x, "an exact integer");

    public static Value Natural(Who who, Value x) => Number.IsExactInteger(x) && Integers.Sign(x) >= 0
        ? x
        : throw Violation.WrongType(who, x, "an exact non-negative integer");

    public static SchemeException DivisionByZero(Who who, Value dividend, Value divisor) =>
        Violation.Assertion(who, "division by zero", dividend, divisor);

    public static SchemeException Undefined(Who who, params ReadOnlySpan<Value> arguments) =>
        Violation.Assertion(who, "undefined for", arguments);

    public static SchemeException TooLarge(Who who, params ReadOnlySpan<Value> arguments) =>
        Violation.Restriction(who, "the result is too large to represent", arguments);
}
