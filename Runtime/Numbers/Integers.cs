using System.Numerics;
using static Sickle.Numerics.Number;

namespace Sickle.Numerics;

/// <summary>Arithmetic on values known to be exact integers.</summary>
internal static class Integers
{
    public static int Sign(Value x) => x.IsFixnum ? Math.Sign(x.Bits) : ToBigInteger(x).Sign;

    public static bool IsOdd(Value x) => x.IsFixnum ? (x.Bits & 1) != 0 : !ToBigInteger(x).IsEven;

    public static int Compare(Value x, Value y) =>
        x.IsFixnum ? (y.IsFixnum ? x.Bits.CompareTo(y.Bits) : -Sign(y))
        : y.IsFixnum ? Sign(x)
        : Math.Sign(ToBigInteger(x).CompareTo(ToBigInteger(y)));

    public static Value Negate(Value x) => x.IsFixnum ? Integer128(-(Int128)x.Bits) : Integer(-ToBigInteger(x));

    public static Value Abs(Value x) => Sign(x) < 0 ? Negate(x) : x;

    public static Value Add(Value x, Value y) =>
        x.IsFixnum && y.IsFixnum ? Integer128((Int128)x.Bits + y.Bits) : Integer(ToBigInteger(x) + ToBigInteger(y));

    public static Value Subtract(Value x, Value y) =>
        x.IsFixnum && y.IsFixnum ? Integer128((Int128)x.Bits - y.Bits) : Integer(ToBigInteger(x) - ToBigInteger(y));

    public static Value Multiply(Value x, Value y) =>
        x.IsFixnum && y.IsFixnum ? Integer128(Math.BigMul(x.Bits, y.Bits))
        : x.Is(One) ? y
        : y.Is(One) ? x
        : Integer(ToBigInteger(x) * ToBigInteger(y));

    /// <summary>The truncated quotient, by a positive divisor.</summary>
    public static Value Quotient(Value x, Value divisor) =>
        divisor.Is(One) ? x
        : x.IsFixnum && divisor.IsFixnum ? Value.Fixnum(x.Bits / divisor.Bits)
        : Integer(ToBigInteger(x) / ToBigInteger(divisor));

    public static Value Gcd(Value x, Value y) =>
        x.Is(One) || y.Is(One) ? One
        : x.IsFixnum && y.IsFixnum ? Integer128(Gcd(Size(x.Bits), Size(y.Bits)))
        : Integer(BigInteger.GreatestCommonDivisor(ToBigInteger(x), ToBigInteger(y)));

    public static Value Lcm(Value x, Value y) =>
        IsExactZero(x) || IsExactZero(y) ? Zero : Abs(Multiply(Quotient(x, Gcd(x, y)), y));

    /// <summary>The floor of the square root of a non-negative integer.</summary>
    public static BigInteger SquareRoot(BigInteger x)
    {
        if (x < 1L << 52)
        {
            return (long)Math.Sqrt((long)x);
        }

        // The root of the upper half has half the bits right, and one Newton step doubles that.
        var shift = (int)(x.GetBitLength() / 4) - 1;
        var root = (SquareRoot(x >> (2 * shift)) + 1) << shift;
        root = (root + (x / root)) >> 1;
        while (root * root > x)
        {
            root--;
        }

        return root;
    }

    private static ulong Size(long x) => x < 0 ? (ulong)-x : (ulong)x;

    // Stein's algorithm, after one division to bring the operands to a like size.
    private static ulong Gcd(ulong x, ulong y)
    {
        (x, y) = (Math.Min(x, y), Math.Max(x, y));
        if (x == 0 || (y %= x) == 0)
        {
            return x | y;
        }

        var twos = BitOperations.TrailingZeroCount(x | y);
        x >>= BitOperations.TrailingZeroCount(x);
        while (y != 0)
        {
            y >>= BitOperations.TrailingZeroCount(y);
            (x, y) = (Math.Min(x, y), Math.Max(x, y) - Math.Min(x, y));
        }

        return x << twos;
    }
}
