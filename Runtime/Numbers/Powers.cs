using System.Numerics;
using static Sickle.Numerics.Arithmetic;
using static Sickle.Numerics.Number;

namespace Sickle.Numerics;

/// <summary>Powers and roots, exact wherever exact arguments have an exact rational result.</summary>
internal static class Powers
{
    [Primitive("sqrt", Traits.Foldable)]
    public static Value Sqrt(Value z) =>
        z.IsFlonum && !(z.AsFlonum < 0) ? Value.Flonum(Math.Sqrt(z.AsFlonum)) : SqrtOther(z);

    [Primitive("exact-integer-sqrt")]
    public static Value ExactIntegerSqrt(Who who, Value n)
    {
        var square = ToBigInteger(Require.Natural(who, n));
        var root = Integers.SquareRoot(square);
        return MultipleValues.Of(Integer(root), Integer(square - (root * root)));
    }

    [Primitive("expt")]
    public static Value Expt(Who who, Value z, Value power)
    {
        (z, power) = (Require.AnyNumber(who, z), Require.AnyNumber(who, power));
        if (IsExactInteger(power))
        {
            return IntegerPower(who, z, power);
        }

        if (power.Ref is Ratio ratio && IsExactRational(z) && ExactRoot(z, ratio.Denominator) is { } root)
        {
            return IntegerPower(who, root, ratio.Numerator);
        }

        if (IsReal(z) && IsReal(power) && (!NumberPredicates.IsNegative(z) || IsWholeOrNotFinite(power)))
        {
            return z.IsFlonum || z.IsFixnum || double.IsNormal(ToDouble(z))
                ? Value.Flonum(Math.Pow(ToDouble(z), ToDouble(power)))
                : PowerOutOfRange(z, ToDouble(power));
        }

        if (!NumberPredicates.IsZero(z))
        {
            return Transcendentals.Exp(who, Multiply(power, Transcendentals.Log(who, z)));
        }

        return NumberPredicates.IsZero(power) ? Value.Flonum(1)
            : NumberPredicates.IsPositive(Parts(power).Real) ? (IsExactZero(z) ? z : Value.Flonum(0))
            : throw ZeroPower(who, z, power);
    }

    private static bool IsWholeOrNotFinite(Value power) => power.IsFlonum && !(Math.Abs(power.AsFlonum % 1) > 0);

    private static SchemeException ZeroPower(Who who, Value zero, Value power) =>
        Violation.Restriction(who, "zero has no such power", zero, power);

    // (m * 2^k)^p = m^p * 2^(kp), where m is near 1.
    private static Value PowerOutOfRange(Value x, double power)
    {
        var twos = FloatConversion.BinaryMagnitude(x);
        return Value.Flonum(Math.Abs(power) < 2
            ? Math.Pow(FloatConversion.Scaled(x, -twos), power) * Math.Pow(2, twos * power)
            : Math.Pow(ToDouble(x), power));
    }

    private static Value IntegerPower(Who who, Value z, Value power)
    {
        if (IsExactZero(power))
        {
            return One;
        }

        if (z.IsFlonum)
        {
            var size = Math.Pow(Math.Abs(z.AsFlonum), ToDouble(power));
            return Value.Flonum(Integers.IsOdd(power) ? Math.CopySign(size, z.AsFlonum) : size);
        }

        if (Integers.Sign(power) < 0)
        {
            return IsExactZero(z) ? throw ZeroPower(who, z, power) : Invert(IntegerPower(who, z, Negate(power)));
        }

        if (z.IsFixnum && power.IsFixnum && power.Bits < 64)
        {
            return BySquaring(z, power.Bits);
        }

        if (BitsPerFactor(z) is > 0 and var bits && bits * ToDouble(power) > MostBits)
        {
            throw Require.TooLarge(who, z, power);
        }

        if (z.Ref is Ratio ratio)
        {
            return Reduced(IntegerPower(who, ratio.Numerator, power), IntegerPower(who, ratio.Denominator, power));
        }

        if (!IsExactInteger(z) || BitsPerFactor(z) == 0)
        {
            return BySquaring(z, ToBigInteger(power));
        }

        var twos = (int)BigInteger.TrailingZeroCount(ToBigInteger(z));
        return Integer(BigInteger.Pow(ToBigInteger(z) >> twos, (int)power.Bits) << (twos * (int)power.Bits));
    }

    // Zero for the numbers whose powers never grow: flonums, 0, and the units.
    private static double BitsPerFactor(Value z) => z.Ref switch
    {
        Ratio ratio => Math.Max(BitsPerFactor(ratio.Numerator), BitsPerFactor(ratio.Denominator)),
        ComplexNumber { IsExact: true } c => Math.Max(
            IsExactZero(c.Real) ? 0 : 0.5, Math.Max(BitsPerFactor(c.Real), BitsPerFactor(c.Imaginary))),
        null or BigInteger when !IsExactZero(z) => BigInteger.Log(BigInteger.Abs(ToBigInteger(z)), 2),
        _ => 0,
    };

    private static Value BySquaring<T>(Value z, T power)
        where T : IBinaryInteger<T>
    {
        var result = T.IsOddInteger(power) ? z : One;
        while (!T.IsZero(power >>= 1))
        {
            z = Multiply(z, z);
            result = T.IsOddInteger(power) ? Multiply(result, z) : result;
        }

        return result;
    }

    private static Value SqrtOther(Value z)
    {
        if (Require.AnyNumber("sqrt", z).Ref is ComplexNumber complex)
        {
            return ComplexSqrt(complex);
        }

        if (NumberPredicates.IsNegative(z))
        {
            return Number.Complex(Zero, Sqrt(Negate(z)));
        }

        if (z.IsFixnum && z.Bits < 1L << 52)
        {
            var small = Math.Sqrt(z.Bits);
            return double.IsInteger(small) ? Value.Fixnum((long)small) : Value.Flonum(small);
        }

        var half = FloatConversion.BinaryMagnitude(z) / 2;
        return ExactRoot(z, Value.Fixnum(2))
            ?? Value.Flonum(Math.ScaleB(Math.Sqrt(FloatConversion.Scaled(z, -2 * half)), (int)half));
    }

    private static Value ComplexSqrt(ComplexNumber z)
    {
        var two = Value.Fixnum(2);
        if (z.IsExact && ComplexParts.Magnitude(null, new Value(z)) is { IsFlonum: false } size
            && ExactRoot(Divide(Add(size, z.Real), two), two) is { } real)
        {
            return Number.Complex(real, Divide(z.Imaginary, Multiply(real, two)));
        }

        // The standards put a root on the imaginary axis in its upper half.
        var root = ComplexFunctions.Sqrt(ToDouble(z.Real), ToDouble(z.Imaginary));
        return InexactComplex(root.Real, root.Real == 0 ? Math.Abs(root.Imaginary) : root.Imaginary);
    }

    /// <summary>The principal root of an exact rational, if that is exact.</summary>
    private static Value? ExactRoot(Value x, Value degree)
    {
        if (Rationals.Sign(x) < 0)
        {
            return degree.Is(Value.Fixnum(2)) && ExactRoot(Negate(x), degree) is { } size
                ? Number.Complex(Zero, size)
                : default(Value?);
        }

        if (x.Ref is Ratio ratio)
        {
            return ExactRoot(ratio.Numerator, degree) is { } top && ExactRoot(ratio.Denominator, degree) is { } bottom
                ? Reduced(top, bottom)
                : default(Value?);
        }

        var integer = ToBigInteger(x);
        if (ToBigInteger(degree) >= integer.GetBitLength())
        {
            return integer <= 1 ? x : default(Value?);
        }

        var root = degree.Bits == 2 ? Integers.SquareRoot(integer) : FloorRoot(integer, (int)degree.Bits);
        return BigInteger.Pow(root, (int)degree.Bits) == integer ? Integer(root) : default(Value?);
    }

    // Newton's method, from above.
    private static BigInteger FloorRoot(BigInteger x, int degree)
    {
        var root = BigInteger.One << (int)((x.GetBitLength() / degree) + 1);
        while ((((degree - 1) * root) + (x / BigInteger.Pow(root, degree - 1))) / degree is var next && next < root)
        {
            root = next;
        }

        return root;
    }
}
