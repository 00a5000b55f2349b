using System.Runtime.CompilerServices;
using static Sickle.Numerics.Number;

namespace Sickle.Numerics;

/// <summary>The four operations on any numbers. An exact zero adds nothing, and makes a product exactly zero.</summary>
/// <remarks>
/// Compiled code has its own fast paths for these, and inlining its slow path would only enlarge its frames.
/// </remarks>
internal static class Arithmetic
{
    private const Traits Folds = Traits.Foldable | Traits.FoldsLeft;

    [Primitive("+", Traits.Foldable)]
    public static Value EmptySum() => Zero;

    [Primitive("*", Traits.Foldable)]
    public static Value EmptyProduct() => One;

    [Primitive("+", Traits.Foldable)]
    [Primitive("*", Traits.Foldable)]
    public static Value Identity(Who who, Value x) => Require.AnyNumber(who, x);

    [Primitive("+", Folds)]
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Value Add(Value x, Value y)
    {
        var sum = x.Bits + y.Bits;
        return x.IsFixnum && y.IsFixnum && ((sum ^ x.Bits) & (sum ^ y.Bits)) >= 0 ? Value.Fixnum(sum)
            : x.IsFlonum && y.IsFlonum ? Value.Flonum(x.AsFlonum + y.AsFlonum)
            : AddOthers(x, y);
    }

    [Primitive("-", Folds)]
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Value Subtract(Value x, Value y)
    {
        var difference = x.Bits - y.Bits;
        return x.IsFixnum && y.IsFixnum && ((x.Bits ^ y.Bits) & (x.Bits ^ difference)) >= 0 ? Value.Fixnum(difference)
            : x.IsFlonum && y.IsFlonum ? Value.Flonum(x.AsFlonum - y.AsFlonum)
            : SubtractOthers(x, y);
    }

    [Primitive("*", Folds)]
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Value Multiply(Value x, Value y) =>
        x.IsFixnum && y.IsFixnum && Math.BigMul(x.Bits, y.Bits, out long low) == low >> 63 ? Value.Fixnum(low)
        : x.IsFlonum && y.IsFlonum ? Value.Flonum(x.AsFlonum * y.AsFlonum)
        : MultiplyOthers(x, y);

    [Primitive("/", Folds)]
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Value Divide(Value x, Value y) =>
        x.IsFlonum && y.IsFlonum ? Value.Flonum(x.AsFlonum / y.AsFlonum) : DivideOthers(x, y);

    [Primitive("-", Traits.Foldable)]
    public static Value Negate(Value x) =>
        x.IsFixnum && x.Bits != long.MinValue ? Value.Fixnum(-x.Bits)
        : x.IsFlonum ? Value.Flonum(-x.AsFlonum)
        : NegateOthers(x);

    [Primitive("/", Traits.Foldable)]
    public static Value Invert(Value x) => Divide(One, x);

    [Primitive("square", Traits.Foldable)]
    public static Value Square(Value x) => Multiply(Require.AnyNumber("square", x), x);

    [Primitive("abs", Traits.Foldable)]
    public static Value Abs(Value x) =>
        x.IsFixnum && x.Bits != long.MinValue ? Value.Fixnum(Math.Abs(x.Bits))
        : x.IsFlonum ? Value.Flonum(Math.Abs(x.AsFlonum))
        : Rationals.Sign(Require.Real("abs", x)) < 0 ? Rationals.Negate(x) : x;

    private static Value NegateOthers(Value x) => x.Ref is ComplexNumber z
        ? Complex(Negate(z.Real), Negate(z.Imaginary))
        : Rationals.Negate(Require.AnyNumber("-", x));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Value AddOthers(Value x, Value y)
    {
        if (IsMixed(x, y))
        {
            return IsExactZero(x) ? y : IsExactZero(y) ? x : Value.Flonum(ToDouble(x) + ToDouble(y));
        }

        if (IsExactRational(x) && IsExactRational(y))
        {
            return Rationals.Add(x, y);
        }

        if (x.Ref is ComplexNumber { IsExact: false } z && y.Ref is ComplexNumber { IsExact: false } w)
        {
            return InexactComplex(z.Real.AsFlonum + w.Real.AsFlonum, z.Imaginary.AsFlonum + w.Imaginary.AsFlonum);
        }

        var ((a, b), (c, d)) = CheckedParts("+", x, y);
        return Complex(Add(a, c), Add(b, d));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Value SubtractOthers(Value x, Value y)
    {
        if (IsMixed(x, y))
        {
            return IsExactZero(x) ? Negate(y) : Value.Flonum(ToDouble(x) - ToDouble(y));
        }

        if (IsExactRational(x) && IsExactRational(y))
        {
            return Rationals.Subtract(x, y);
        }

        var ((a, b), (c, d)) = CheckedParts("-", x, y);
        return Complex(Subtract(a, c), Subtract(b, d));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Value MultiplyOthers(Value x, Value y)
    {
        if (IsMixed(x, y))
        {
            return IsExactZero(x) || IsExactZero(y) ? Zero
                : IsOutOfRange(x) || IsOutOfRange(y) ? Unrounded(Multiply, x, y)
                : Value.Flonum(ToDouble(x) * ToDouble(y));
        }

        if (IsExactRational(x) && IsExactRational(y))
        {
            return Rationals.Multiply(x, y);
        }

        if (x.Ref is ComplexNumber { IsExact: false } z && y.Ref is ComplexNumber { IsExact: false } w)
        {
            return InexactComplex(
                (z.Real.AsFlonum * w.Real.AsFlonum) - (z.Imaginary.AsFlonum * w.Imaginary.AsFlonum),
                (z.Real.AsFlonum * w.Imaginary.AsFlonum) + (z.Imaginary.AsFlonum * w.Real.AsFlonum));
        }

        var ((a, b), (c, d)) = CheckedParts("*", x, y);
        return Complex(Subtract(Multiply(a, c), Multiply(b, d)), Add(Multiply(a, d), Multiply(b, c)));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Value DivideOthers(Value x, Value y)
    {
        if (IsExactRational(x) && IsExactRational(y))
        {
            return IsExactZero(y) ? throw Require.DivisionByZero("/", x, y) : Rationals.Divide(x, y);
        }

        if (IsMixed(x, y))
        {
            return IsOutOfRange(x) || IsOutOfRange(y)
                ? Unrounded(Divide, x, y)
                : Value.Flonum(ToDouble(x) / ToDouble(y));
        }

        var ((a, b), (c, d)) = CheckedParts("/", x, y);
        if (IsExactZero(d))
        {
            return Complex(Divide(a, c), Divide(b, c));
        }

        if (a.IsFlonum || c.IsFlonum)
        {
            return ComplexFunctions.ToValue(ComplexFunctions.From(x) / ComplexFunctions.From(y));
        }

        return Divide(Multiply(x, Complex(c, Negate(d))), Add(Multiply(c, c), Multiply(d, d)));
    }

    private static bool IsMixed(Value x, Value y) =>
        x.IsFlonum ? IsExactRational(y) : y.IsFlonum && IsExactRational(x);

    private static bool IsOutOfRange(Value real) =>
        !real.IsFixnum && !real.IsFlonum && Math.Abs(FloatConversion.BinaryMagnitude(real)) > 1000;

    // An exact operand that would overflow or underflow as a double may still give a result that does not.
    private static Value Unrounded(Func<Value, Value, Value> operation, Value x, Value y)
    {
        var flonum = (x.IsFlonum ? x : y).AsFlonum;
        return flonum != 0 && double.IsFinite(flonum)
            ? Exactness.Inexact(null, operation(Exactness.Exact(null, x), Exactness.Exact(null, y)))
            : operation(SignUnlessFlonum(x), SignUnlessFlonum(y));

        static Value SignUnlessFlonum(Value real) => real.IsFlonum ? real : Value.Flonum(Rationals.Sign(real));
    }

    private static ((Value, Value), (Value, Value)) CheckedParts(Who who, Value x, Value y) =>
        (Parts(Require.AnyNumber(who, x)), Parts(Require.AnyNumber(who, y)));
}
