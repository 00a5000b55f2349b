using System.Numerics;
using static Sickle.Numerics.Number;

namespace Sickle.Numerics;

/// <summary>The generic arithmetic and bit operations that Chez Scheme adds.</summary>
internal static class NumberExtensions
{
    [Primitive("bignum?", Traits.Pure)]
    public static bool IsBignum(Value x) => x.Ref is BigInteger;

    [Primitive("ratnum?", Traits.Pure)]
    public static bool IsRatio(Value x) => x.Ref is Ratio;

    [Primitive("add1", Traits.Foldable)]
    [Primitive("1+", Traits.Foldable | Traits.Alias)]
    public static Value Increment(Who who, Value x) => Arithmetic.Add(Require.AnyNumber(who, x), One);

    [Primitive("sub1", Traits.Foldable)]
    [Primitive("1-", Traits.Foldable | Traits.Alias)]
    [Primitive("-1+", Traits.Foldable | Traits.Alias)]
    public static Value Decrement(Who who, Value x) => Arithmetic.Subtract(Require.AnyNumber(who, x), One);

    [Primitive("nonnegative?", Traits.Foldable)]
    public static bool IsNonnegative(Who who, Value x) =>
        x.IsFixnum ? x.Bits >= 0 : NumberOrder.Compare(who, x, Zero) >= 0;

    [Primitive("nonpositive?", Traits.Foldable)]
    public static bool IsNonpositive(Who who, Value x) =>
        x.IsFixnum ? x.Bits <= 0 : NumberOrder.Compare(who, x, Zero) <= 0;

    [Primitive("conjugate", Traits.Foldable)]
    public static Value Conjugate(Who who, Value z) => Require.AnyNumber(who, z).Ref is ComplexNumber complex
        ? Number.Complex(complex.Real, Arithmetic.Negate(complex.Imaginary))
        : z;

    [Primitive("magnitude-squared", Traits.Foldable)]
    public static Value MagnitudeSquared(Who who, Value z) => Require.AnyNumber(who, z).Ref is ComplexNumber complex
        ? Arithmetic.Add(Arithmetic.Square(complex.Real), Arithmetic.Square(complex.Imaginary))
        : Arithmetic.Square(z);

    [Primitive("isqrt", Traits.Foldable)]
    public static Value IntegerSqrt(Who who, Value n) =>
        LikeArguments(Integers.SquareRoot(Natural(who, n)), n.IsFlonum);

    [Primitive("expt-mod")]
    public static Value PowerModulo(Who who, Value x, Value power, Value modulus)
    {
        var (number, exponent, divisor) = (Whole(who, x), Natural(who, power), Whole(who, modulus));
        var rest = divisor.IsZero
            ? throw Require.DivisionByZero(who, x, modulus)
            : BigInteger.ModPow(number, exponent, BigInteger.Abs(divisor));
        var isInexact = (x.IsFlonum && !exponent.IsZero) || modulus.IsFlonum;
        return LikeArguments(rest.Sign * divisor.Sign < 0 ? rest + divisor : rest, isInexact);
    }

    [Primitive("logtest", Traits.Foldable)]
    public static bool HaveCommonBits(Who who, Value x, Value y) => !IsExactZero(Bitwise.And(who, x, y));

    [Primitive("logbit?", Traits.Foldable)]
    public static bool IsBitSet(Who who, Value index, Value x) => Bitwise.IsBitSet(who, x, index);

    [Primitive("logbit0")]
    public static Value ClearBit(Who who, Value index, Value x) => Bitwise.CopyBit(who, x, index, Zero);

    [Primitive("logbit1")]
    public static Value SetBit(Who who, Value index, Value x) => Bitwise.CopyBit(who, x, index, One);

    private static BigInteger Whole(Who who, Value x) => ToBigInteger(Exactness.Exact(who, Require.Integer(who, x)));

    private static BigInteger Natural(Who who, Value x) =>
        Whole(who, x) is { Sign: >= 0 } natural ? natural : throw Violation.WrongType(who, x, "a non-negative integer");

    private static Value LikeArguments(BigInteger result, bool isInexact) =>
        isInexact ? Value.Flonum(ToDouble(Integer(result))) : Integer(result);
}
