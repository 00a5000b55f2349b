using System.Globalization;
using System.Numerics;

namespace Sickle.Numerics;

/// <summary>Writes a number as the shortest text that reads back as the same number.</summary>
internal static class NumberPrinter
{
    /// <summary>Only radix 10 has a point, so elsewhere a flonum is #i and a ratio.</summary>
    public static string ToString(Value number, int radix = 10)
    {
        var text = Join(number, part => Real(part, radix));
        var (real, imaginary) = Number.Parts(number);
        return radix != 10 && (IsFiniteFlonum(real) || IsFiniteFlonum(imaginary)) ? "#i" + text : text;
    }

    /// <summary>In radix 10, with a point in every finite flonum and a sign on every exponent: 1.0e+21.</summary>
    public static string WithPoint(Value number) => Join(number, part => Real(part, 10).Split('e') switch
    {
        [var digits, var exponent] =>
            $"{digits}{(digits.Contains('.') ? "" : ".0")}e{(exponent[0] == '-' ? "" : "+")}{exponent}",
        var whole => whole[0],
    });

    /// <summary>In radix 10, with the mantissa width asked for, or more where a flonum needs it.</summary>
    public static string WithMantissaWidth(Value number, BigInteger least) => Join(number, part =>
    {
        if (!IsFiniteFlonum(part))
        {
            return Real(part, 10);
        }

        var needed = part.AsFlonum == 0 ? 1 : long.Log2(Math.Abs(FloatConversion.Decompose(part.AsFlonum).Odd)) + 1;
        return $"{Real(part, 10)}|{Integer(BigInteger.Max(least, needed), 10)}";
    });

    private static bool IsFiniteFlonum(Value real) => real.IsFlonum && double.IsFinite(real.AsFlonum);

    private static string Join(Value number, Func<Value, string> print)
    {
        if (number.Ref is not ComplexNumber complex)
        {
            return print(number);
        }

        var imaginary = print(complex.Imaginary);
        return $"{print(complex.Real)}{(imaginary[0] is '+' or '-' ? "" : "+")}{imaginary}i";
    }

    private static string Real(Value real, int radix) => real.Ref switch
    {
        null when radix == 10 => real.Bits.ToString(CultureInfo.InvariantCulture),
        null or BigInteger => Integer(Number.ToBigInteger(real), radix),
        Ratio ratio => $"{Real(ratio.Numerator, radix)}/{Real(ratio.Denominator, radix)}",
        _ => Flonum(real.AsFlonum, radix),
    };

    private static string Flonum(double number, int radix)
    {
        if (!double.IsFinite(number))
        {
            return double.IsNaN(number) ? "+nan.0" : number > 0 ? "+inf.0" : "-inf.0";
        }

        var size = Math.Abs(number);
        var text = radix == 10 ? Decimal(size) : Real(FloatConversion.Exact(size), radix);
        return double.IsNegative(number) ? "-" + text : text;
    }

    private static string Decimal(double size)
    {
        var shortest = size.ToString("R", CultureInfo.InvariantCulture);
        if (size is 0 or (>= 1e-3 and < 1e10))
        {
            return shortest.Contains('.') ? shortest : shortest + ".0";
        }

        var parts = shortest.Split('E');
        var point = parts[0].IndexOf('.') is >= 0 and var index ? index : parts[0].Length;
        var padded = parts[0].Replace(".", "", StringComparison.Ordinal);
        var exponent = point - 1 - padded.AsSpan().IndexOfAnyExcept('0')
            + (parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0);
        var digits = padded.Trim('0');
        return string.Create(
            CultureInfo.InvariantCulture, $"{(digits.Length > 1 ? digits.Insert(1, ".") : digits)}e{exponent}");
    }

    private static string Integer(BigInteger integer, int radix)
    {
        if (radix == 10 || integer.IsZero)
        {
            return integer.ToString(CultureInfo.InvariantCulture);
        }

        var digits = new char[(int)(integer.GetBitLength() / Math.Log2(radix)) + 2];
        Fill(digits, BigInteger.Abs(integer), radix);
        return string.Concat(integer.Sign < 0 ? "-" : "", digits.AsSpan().TrimStart('0'));
    }

    // Halving keeps the divisions balanced, which is much faster than peeling digits off a long number.
    private static void Fill(Span<char> digits, BigInteger size, int radix)
    {
        if (size > ulong.MaxValue)
        {
            var half = digits.Length / 2;
            var (high, low) = BigInteger.DivRem(size, BigInteger.Pow(radix, half));
            Fill(digits[..^half], high, radix);
            Fill(digits[^half..], low, radix);
            return;
        }

        var small = (ulong)size;
        for (var i = digits.Length - 1; i >= 0; i--, small /= (ulong)radix)
        {
            digits[i] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"[(int)(small % (ulong)radix)];
        }
    }
}
