using System.Numerics;

namespace Sickle.Numerics;

/// <summary>Makes and classifies numbers: fixnums, boxed BigIntegers, ratios, flonums and complex numbers.</summary>
internal static class Number
{
    /// <summary>The most bits that a shift or a power may produce; a little under BigInteger's own limit.</summary>
    public const long MostBits = 2_000_000_000;

    public static Value Zero => Value.Fixnum(0);

    public static Value One => Value.Fixnum(1);

    [Primitive("number?", Traits.Pure)]
    [Primitive("complex?", Traits.Pure)]
    public static bool IsNumber(Value value) => IsReal(value) || value.Ref is ComplexNumber;

    [Primitive("real?", Traits.Pure)]
    public static bool IsReal(Value value) => value.IsFixnum || value.IsFlonum || value.Ref is BigInteger or Ratio;

    [Primitive("exact-integer?", Traits.Pure)]
    public static bool IsExactInteger(Value value) => value.Ref is null or BigInteger;

    public static bool IsExactRational(Value value) => value.Ref is null or BigInteger or Ratio;

    public static bool IsExactZero(Value value) => value.IsFixnum && value.Bits == 0;

    /// <summary>Scheme's <c>eqv?</c>, for any two values. All NaNs are alike.</summary>
    public static bool AreEqv(Value left, Value right) => left.Is(right) || (left.Ref, right.Ref) switch
    {
        (BigInteger a, BigInteger b) => a == b,
        (Ratio a, Ratio b) => AreEqv(a.Numerator, b.Numerator) && AreEqv(a.Denominator, b.Denominator),
        (ComplexNumber a, ComplexNumber b) => AreEqv(a.Real, b.Real) && AreEqv(a.Imaginary, b.Imaginary),
        _ => left.IsFlonum && right.IsFlonum && double.IsNaN(left.AsFlonum) && double.IsNaN(right.AsFlonum),
    };

    /// <summary>A hash that agrees with <see cref="AreEqv"/>, is never negative and is the same in every run.</summary>
    public static int Hash(Value number) => number.Ref switch
    {
        BigInteger big => Mix((long)(big % 9_223_372_036_854_775_783)),
        Ratio ratio => Mix(((long)Hash(ratio.Numerator) << 32) + Hash(ratio.Denominator)),
        ComplexNumber complex => Mix(((long)Hash(complex.Imaginary) << 32) - Hash(complex.Real)),
        _ => Mix(number.IsFlonum && double.IsNaN(number.AsFlonum) ? -1 : number.Bits),
    };

    public static Value Integer(BigInteger integer) =>
        integer >= long.MinValue && integer <= long.MaxValue ? Value.Fixnum((long)integer) : new((object)integer);

    public static Value Integer128(Int128 integer) =>
        integer == (long)integer ? Value.Fixnum((long)integer) : new((object)(BigInteger)integer);

    /// <summary>The quotient in lowest terms. The denominator must not be zero.</summary>
    public static Value Rational(BigInteger numerator, BigInteger denominator)
    {
        var common = BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        return Reduced(Integer(numerator / common), Integer(denominator / common));
    }

    /// <summary>The quotient of coprime integers, the second of them positive.</summary>
    public static Value Reduced(Value numerator, Value denominator) =>
        denominator.Is(One) ? numerator : new(new Ratio(numerator, denominator));

    /// <summary>The number with two real parts. If either is inexact, both become so.</summary>
    public static Value Complex(Value real, Value imaginary) =>
        IsExactZero(imaginary) ? real
        : real.IsFlonum || imaginary.IsFlonum ? InexactComplex(ToDouble(real), ToDouble(imaginary))
        : new(new ComplexNumber(real, imaginary));

    public static Value InexactComplex(double real, double imaginary) =>
        new(new ComplexNumber(Value.Flonum(real), Value.Flonum(imaginary)));

    public static Value Polar(Value magnitude, Value angle)
    {
        if (IsExactZero(angle) || IsExactZero(magnitude))
        {
            return magnitude;
        }

        var (length, radians) = (ToDouble(magnitude), ToDouble(angle));
        return InexactComplex(length * Math.Cos(radians), length * Math.Sin(radians));
    }

    /// <summary>The value of an exact integer.</summary>
    public static BigInteger ToBigInteger(Value integer) => integer.IsFixnum ? integer.Bits : (BigInteger)integer.Ref!;

    /// <summary>The double nearest to a real number.</summary>
    public static double ToDouble(Value real) =>
        real.IsFlonum ? real.AsFlonum : real.IsFixnum ? real.Bits : FloatConversion.Nearest(real);

    /// <summary>The numerator and denominator of an exact rational.</summary>
    public static (Value Top, Value Bottom) Fraction(Value rational) =>
        rational.Ref is Ratio ratio ? (ratio.Numerator, ratio.Denominator) : (rational, One);

    public static (Value Real, Value Imaginary) Parts(Value number) =>
        number.Ref is ComplexNumber complex ? (complex.Real, complex.Imaginary) : (number, Zero);

    private static int Mix(long bits) => (int)(((ulong)(bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15) >> 33);
}
