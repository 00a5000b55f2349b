using System.Numerics;

namespace Sickle.Numerics;

/// <summary>Correctly rounded conversions between exact rationals and doubles.</summary>
internal static class FloatConversion
{
    private const int Precision = 53;
    private const int LeastExponent = -1074;

    /// <summary>Whether a double holds this integer, and all smaller ones, exactly.</summary>
    public static bool IsSafe(long integer) => integer is >= -(1L << Precision) and <= 1L << Precision;

    public static double Nearest(Value rational)
    {
        var (top, bottom) = Number.Fraction(rational);
        return top.IsFixnum && bottom.IsFixnum && IsSafe(top.Bits) && IsSafe(bottom.Bits)
            ? (double)top.Bits / bottom.Bits
            : Nearest(Number.ToBigInteger(top), Number.ToBigInteger(bottom));
    }

    /// <summary>The double nearest to top / bottom * 2^scale, ties to even. The bottom is positive.</summary>
    public static double Nearest(BigInteger top, BigInteger bottom, long scale = 0)
    {
        var size = BigInteger.Abs(top);
        var magnitude = size.GetBitLength() - bottom.GetBitLength();
        if (top.IsZero || magnitude + scale is > 1025 or < LeastExponent - 2)
        {
            return top.Sign * (top.IsZero || magnitude + scale < 0 ? 0.0 : double.PositiveInfinity);
        }

        // The quotient has 55 or 56 bits, so at least two are dropped; the remainder only breaks ties.
        var shift = (int)(Precision + 2 - magnitude);
        var (quotient, rest) = BigInteger.DivRem(size << Math.Max(shift, 0), bottom << Math.Max(-shift, 0));
        var (bits, exponent) = ((long)quotient, (int)(scale - shift));
        var dropped = Math.Max((int)quotient.GetBitLength() - Precision, LeastExponent - exponent);
        var (kept, lost, half) = (bits >> dropped, bits & ((1L << dropped) - 1), 1L << (dropped - 1));
        if (lost > half || (lost == half && (!rest.IsZero || long.IsOddInteger(kept))))
        {
            kept++;
        }

        return top.Sign * Math.ScaleB(kept, exponent + dropped);
    }

    /// <summary>The exact value of a finite double.</summary>
    public static Value Exact(double finite)
    {
        if (double.IsInteger(finite))
        {
            return Math.Abs(finite) < 9e18 ? Value.Fixnum((long)finite) : Number.Integer(new BigInteger(finite));
        }

        var (odd, exponent) = Decompose(finite);
        return Number.Reduced(Value.Fixnum(odd), Number.Integer(BigInteger.One << -exponent));
    }

    /// <summary>A finite, nonzero double as an odd integer times a power of two.</summary>
    public static (long Odd, int Exponent) Decompose(double finite)
    {
        var exponent = Math.ILogB(finite) - (Precision - 1);
        var significand = (long)Math.ScaleB(finite, -exponent);
        var zeros = BitOperations.TrailingZeroCount(significand);
        return (significand >> zeros, exponent + zeros);
    }

    /// <summary>About the base-2 logarithm of an exact rational's size, within 1.</summary>
    public static long BinaryMagnitude(Value rational)
    {
        var (top, bottom) = Number.Fraction(rational);
        return Number.ToBigInteger(top).GetBitLength() - Number.ToBigInteger(bottom).GetBitLength();
    }

    /// <summary>The double nearest to an exact rational times 2^scale.</summary>
    public static double Scaled(Value rational, long scale)
    {
        var (top, bottom) = Number.Fraction(rational);
        return Nearest(Number.ToBigInteger(top), Number.ToBigInteger(bottom), scale);
    }
}
