using static Sickle.Numerics.Number;

namespace Sickle.Numerics;

/// <summary>Moves between exact and inexact numbers, and the procedures that work exactly on either kind.</summary>
internal static class Exactness
{
    [Primitive("inexact", Traits.Foldable)]
    [Primitive("exact->inexact", Traits.Foldable)]
    public static Value Inexact(Who who, Value x) =>
        x.IsFixnum ? Value.Flonum(x.Bits) : x.IsFlonum ? x : InexactOther(who, x);

    [Primitive("exact", Traits.Foldable)]
    [Primitive("inexact->exact", Traits.Foldable)]
    public static Value Exact(Who who, Value x) =>
        x.IsFlonum && double.IsFinite(x.AsFlonum) ? FloatConversion.Exact(x.AsFlonum)
        : x.IsFlonum ? throw Violation.Restriction(who, "no exact number equals", x)
        : x.Ref is ComplexNumber z ? Complex(Exact(who, z.Real), Exact(who, z.Imaginary))
        : Require.AnyNumber(who, x);

    [Primitive("numerator", Traits.Foldable)]
    public static Value Numerator(Who who, Value x) =>
        NumberPredicates.IsInteger(x) ? x : Tainted(Fraction(Exact(who, Require.Rational(who, x))).Top, x, x);

    [Primitive("denominator", Traits.Foldable)]
    public static Value Denominator(Who who, Value x) =>
        Tainted(Fraction(Exact(who, Require.Rational(who, x))).Bottom, x, x);

    [Primitive("gcd", Traits.Foldable)]
    public static Value Gcd() => Zero;

    [Primitive("lcm", Traits.Foldable)]
    public static Value Lcm() => One;

    [Primitive("gcd", Traits.Foldable)]
    [Primitive("lcm", Traits.Foldable)]
    public static Value Size(Who who, Value x) => Arithmetic.Abs(Require.Integer(who, x));

    [Primitive("gcd", Traits.Foldable | Traits.FoldsLeft)]
    public static Value Gcd(Who who, Value x, Value y) =>
        Tainted(Integers.Gcd(ExactInteger(who, x), ExactInteger(who, y)), x, y);

    [Primitive("lcm", Traits.Foldable | Traits.FoldsLeft)]
    public static Value Lcm(Who who, Value x, Value y) =>
        Tainted(Integers.Lcm(ExactInteger(who, x), ExactInteger(who, y)), x, y);

    [Primitive("rationalize", Traits.Foldable)]
    public static Value Rationalize(Who who, Value x, Value tolerance)
    {
        (x, tolerance) = (Require.Real(who, x), Require.Real(who, tolerance));
        if (!NumberPredicates.IsRational(x) || !NumberPredicates.IsRational(tolerance))
        {
            return NumberPredicates.IsRational(tolerance) ? x
                : Value.Flonum(NumberPredicates.IsRational(x) && !double.IsNaN(tolerance.AsFlonum) ? 0 : double.NaN);
        }

        var (size, margin) = (Arithmetic.Abs(Exact(who, x)), Arithmetic.Abs(Exact(who, tolerance)));
        var low = Rationals.Subtract(size, margin);
        var simplest = Rationals.Sign(low) <= 0 ? Zero : Simplest(low, Rationals.Add(size, margin));
        return Tainted(NumberPredicates.IsNegative(x) ? Rationals.Negate(simplest) : simplest, x, tolerance);
    }

    /// <summary>A real result, made inexact if either real operand is.</summary>
    public static Value Tainted(Value result, Value x, Value y) =>
        x.IsFlonum || y.IsFlonum ? Value.Flonum(ToDouble(result)) : result;

    private static Value ExactInteger(Who who, Value x) => IsExactInteger(x) ? x : Exact(who, Require.Integer(who, x));

    private static Value InexactOther(Who who, Value x) => x.Ref is ComplexNumber z
        ? InexactComplex(ToDouble(z.Real), ToDouble(z.Imaginary))
        : Value.Flonum(ToDouble(Require.AnyNumber(who, x)));

    // Follows the continued fractions of two positive bounds until an integer lies between them.
    private static Value Simplest(Value low, Value high)
    {
        Stack<Value> terms = new();
        while (Rationals.Compare(Rounding.Ceiling(low), high) > 0)
        {
            var whole = Rounding.Floor(low);
            terms.Push(whole);
            (low, high) = (
                Arithmetic.Invert(Rationals.Subtract(high, whole)), Arithmetic.Invert(Rationals.Subtract(low, whole)));
        }

        var simplest = Rounding.Ceiling(low);
        while (terms.TryPop(out var term))
        {
            simplest = Rationals.Add(term, Arithmetic.Invert(simplest));
        }

        return simplest;
    }
}
