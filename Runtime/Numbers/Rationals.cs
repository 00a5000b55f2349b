using static Sickle.Numerics.Number;

namespace Sickle.Numerics;

/// <summary>
/// Arithmetic on values known to be exact rationals. Common factors are cancelled before multiplying, which keeps the
/// gcds small (Knuth, The Art of Computer Programming, 4.5.1).
/// </summary>
internal static class Rationals
{
    public static int Sign(Value x) => Integers.Sign(Fraction(x).Top);

    public static int Compare(Value x, Value y)
    {
        var ((a, b), (c, d)) = (Fraction(x), Fraction(y));
        return Integers.Compare(Integers.Multiply(a, d), Integers.Multiply(c, b));
    }

    public static Value Negate(Value x) =>
        x.Ref is Ratio ratio ? Reduced(Integers.Negate(ratio.Numerator), ratio.Denominator) : Integers.Negate(x);

    public static Value Add(Value x, Value y) =>
        x.Ref is Ratio || y.Ref is Ratio ? Sum(x, y, subtract: false) : Integers.Add(x, y);

    public static Value Subtract(Value x, Value y) =>
        x.Ref is Ratio || y.Ref is Ratio ? Sum(x, y, subtract: true) : Integers.Subtract(x, y);

    public static Value Multiply(Value x, Value y)
    {
        var ((a, b), (c, d)) = (Fraction(x), Fraction(y));
        return x.Ref is Ratio || y.Ref is Ratio ? Product(a, b, c, d) : Integers.Multiply(x, y);
    }

    /// <summary>The divisor must not be zero.</summary>
    public static Value Divide(Value x, Value y)
    {
        var ((a, b), (c, d)) = (Fraction(x), Fraction(y));
        return Integers.Sign(c) < 0 ? Product(a, b, Integers.Negate(d), Integers.Negate(c)) : Product(a, b, d, c);
    }

    // a/b * c/d
    private static Value Product(Value a, Value b, Value c, Value d)
    {
        var (outer, inner) = (Integers.Gcd(a, d), Integers.Gcd(b, c));
        return Reduced(
            Integers.Multiply(Integers.Quotient(a, outer), Integers.Quotient(c, inner)),
            Integers.Multiply(Integers.Quotient(b, inner), Integers.Quotient(d, outer)));
    }

    private static Value Sum(Value x, Value y, bool subtract)
    {
        var ((a, b), (c, d)) = (Fraction(x), Fraction(y));
        var shared = Integers.Gcd(b, d);
        var onlyInB = Integers.Quotient(b, shared);
        var (left, right) = (Integers.Multiply(a, Integers.Quotient(d, shared)), Integers.Multiply(c, onlyInB));
        var top = subtract ? Integers.Subtract(left, right) : Integers.Add(left, right);
        var common = Integers.Gcd(top, shared);
        return Reduced(Integers.Quotient(top, common), Integers.Multiply(onlyInB, Integers.Quotient(d, common)));
    }
}
