using static Sickle.Numerics.Number;

namespace Sickle.Numerics;

/// <summary>Tests of one number.</summary>
internal static class NumberPredicates
{
    [Primitive("rational?", Traits.Pure)]
    public static bool IsRational(Value x) => x.IsFlonum ? double.IsFinite(x.AsFlonum) : IsExactRational(x);

    [Primitive("integer?", Traits.Pure)]
    public static bool IsInteger(Value x) => IsExactInteger(x) || (x.IsFlonum && double.IsInteger(x.AsFlonum));

    [Primitive("real-valued?", Traits.Pure)]
    public static bool IsRealValued(Value x) => IsReal(WithoutZeroImaginary(x));

    [Primitive("rational-valued?", Traits.Pure)]
    public static bool IsRationalValued(Value x) => IsRational(WithoutZeroImaginary(x));

    [Primitive("integer-valued?", Traits.Pure)]
    public static bool IsIntegerValued(Value x) => IsInteger(WithoutZeroImaginary(x));

    [Primitive("exact?", Traits.Foldable)]
    public static bool IsExact(Who who, Value x) => !IsInexact(who, x);

    [Primitive("inexact?", Traits.Foldable)]
    public static bool IsInexact(Who who, Value x) => Parts(Require.AnyNumber(who, x)).Real.IsFlonum;

    [Primitive("zero?", Traits.Foldable)]
    public static bool IsZero(Value x) => x.IsFixnum ? x.Bits == 0 : x.IsFlonum ? x.AsFlonum == 0 : IsOtherZero(x);

    [Primitive("positive?", Traits.Foldable)]
    public static bool IsPositive(Value x) => x.IsFixnum ? x.Bits > 0 : Direction("positive?", x) > 0;

    [Primitive("negative?", Traits.Foldable)]
    public static bool IsNegative(Value x) => x.IsFixnum ? x.Bits < 0 : Direction("negative?", x) < 0;

    [Primitive("odd?", Traits.Foldable)]
    public static bool IsOdd(Value x) => x.IsFixnum ? (x.Bits & 1) != 0 : IsOtherOdd("odd?", x);

    [Primitive("even?", Traits.Foldable)]
    public static bool IsEven(Value x) => x.IsFixnum ? (x.Bits & 1) == 0 : !IsOtherOdd("even?", x);

    [Primitive("finite?", Traits.Foldable)]
    public static bool IsFinite(Who who, Value x) => !IsInfinite(who, x) && !IsNaN(who, x);

    [Primitive("infinite?", Traits.Foldable)]
    public static bool IsInfinite(Who who, Value x) => IsInexact(who, x) && ComplexFunctions.From(x) is var z
        && (double.IsInfinity(z.Real) || double.IsInfinity(z.Imaginary));

    [Primitive("nan?", Traits.Foldable)]
    public static bool IsNaN(Who who, Value x) => IsInexact(who, x) && ComplexFunctions.From(x) is var z
        && (double.IsNaN(z.Real) || double.IsNaN(z.Imaginary));

    private static Value WithoutZeroImaginary(Value x) => x.Ref is ComplexNumber z && IsZero(z.Imaginary) ? z.Real : x;

    private static bool IsOtherZero(Value x) =>
        Require.AnyNumber("zero?", x).Ref is ComplexNumber z && IsZero(z.Real) && IsZero(z.Imaginary);

    private static double Direction(Who who, Value x) => x.IsFlonum ? x.AsFlonum : Rationals.Sign(Require.Real(who, x));

    private static bool IsOtherOdd(Who who, Value x) =>
        Require.Integer(who, x).IsFlonum ? double.IsOddInteger(x.AsFlonum) : Integers.IsOdd(x);
}
