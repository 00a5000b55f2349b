using System.Numerics;
using static Sickle.Numerics.Number;

namespace Sickle.Numerics;

/// <summary>Which remainder a division with a whole quotient leaves.</summary>
internal enum DivisionKind
{
    /// <summary>With the dividend's sign.</summary>
    Truncate,

    /// <summary>With the divisor's sign.</summary>
    Floor,

    /// <summary>Never negative.</summary>
    Euclidean,

    /// <summary>From minus half the divisor's size, up to but not including half of it.</summary>
    Centred,
}

/// <summary>Every kind of division with remainder, as a truncating one whose quotient may then move by 1.</summary>
internal static class DivisionRules
{
    public static (Value Quotient, Value Remainder) Divide(Who who, Value x, Value y, DivisionKind kind)
    {
        if (x.IsFixnum && y.IsFixnum && y.Bits is not (0 or -1 or long.MinValue))
        {
            var (small, smallRest) = Adjust(Math.DivRem(x.Bits, y.Bits), y.Bits, kind);
            return (Value.Fixnum(small), Value.Fixnum(smallRest));
        }

        (x, y) = kind is DivisionKind.Truncate or DivisionKind.Floor
            ? (Require.Integer(who, x), Require.Integer(who, y))
            : (Require.Rational(who, x), Require.Real(who, y));
        if (NumberPredicates.IsZero(y))
        {
            throw Require.DivisionByZero(who, x, y);
        }

        if (x.IsFlonum || y.IsFlonum)
        {
            return DivideInexact(who, x, y, kind);
        }

        var ((a, b), (c, d)) = (Fraction(x), Fraction(y));
        var (top, bottom) = (ToBigInteger(Integers.Multiply(a, d)), ToBigInteger(Integers.Multiply(c, b)));
        var (quotient, rest) = Adjust(BigInteger.DivRem(top, bottom), bottom, kind);
        return (Integer(quotient), Rationals.Divide(Integer(rest), Integers.Multiply(b, d)));
    }

    public static (double Quotient, double Remainder) Divide(double x, double y, DivisionKind kind)
    {
        var rest = x % y;
        var (quotient, remainder) = Adjust((Math.Round((x - rest) / y), rest), y, kind);
        return (quotient, remainder == 0 && kind != DivisionKind.Truncate ? 0 : remainder);
    }

    private static (Value, Value) DivideInexact(Who who, Value x, Value y, DivisionKind kind)
    {
        if ((IsRounded(x) || IsRounded(y)) && NumberPredicates.IsRational(y))
        {
            var (whole, rest) = Divide(who, Exactness.Exact(who, x), Exactness.Exact(who, y), kind);
            return (Exactness.Inexact(who, whole), Exactness.Inexact(who, rest));
        }

        var (quotient, remainder) = Divide(ToDouble(x), ToDouble(y), kind);
        return (Value.Flonum(quotient), Value.Flonum(remainder));
    }

    private static bool IsRounded(Value x) => x.IsFixnum ? !FloatConversion.IsSafe(x.Bits) : !x.IsFlonum;

    private static (T Quotient, T Remainder) Adjust<T>((T, T) truncated, T divisor, DivisionKind kind)
        where T : INumber<T>
    {
        var (quotient, rest) = truncated;
        var (isBelow, isAbove) = (rest < T.Zero, rest > T.Zero);
        var moves = kind switch
        {
            DivisionKind.Floor => divisor < T.Zero ? isAbove : isBelow,
            DivisionKind.Euclidean => isBelow,
            DivisionKind.Centred => isBelow ? -rest > T.Abs(divisor) + rest : rest >= T.Abs(divisor) - rest,
            _ => false,
        };
        return !moves ? truncated
            : isBelow == divisor < T.Zero ? (quotient + T.One, rest - divisor)
            : (quotient - T.One, rest + divisor);
    }
}
