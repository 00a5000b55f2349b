using System.Numerics;
using Sickle.Numerics;

namespace Sickle.Printing;

/// <summary>Spells numbers when the print parameters ask for more than <see cref="NumberPrinter"/> gives.</summary>
internal static class NumberSpelling
{
    private const int MantissaBits = 53;

    public static bool UsuallyHasExponent(long radix, long exponent) => radix <= 10 && exponent is < -3 or > 9;

    public static string ToString(Value number, bool hasPrefix, PrintOptions options)
    {
        var isSpecial = number.IsFlonum && !double.IsFinite(number.AsFlonum);
        var prefix = !hasPrefix || isSpecial ? "" : options.Radix switch
        {
            10 => "",
            2 => "#b",
            8 => "#o",
            16 => "#x",
            var radix => $"#{Value.Fixnum(radix)}r",
        };
        if (number.Ref is not ComplexNumber complex)
        {
            return prefix + Real(number, options);
        }

        var imaginary = Real(complex.Imaginary, options);
        return $"{prefix}{Real(complex.Real, options)}{(imaginary[0] is '+' or '-' ? "" : "+")}{imaginary}i";
    }

    private static string Real(Value real, PrintOptions options) =>
        real.IsFlonum && real.AsFlonum is var flonum && double.IsFinite(flonum)
            ? (double.IsNegative(flonum) ? "-" : "") + Size(flonum, options) + MantissaWidth(flonum, options)
            : NumberPrinter.ToString(real, options.Radix);

    private static string Size(double flonum, PrintOptions options)
    {
        var size = FlonumDigits.Of(flonum, options.Radix);
        var (digits, exponent) = (size.Digits, size.Point - 1);
        var hasExponent = !size.IsZero && (options.ChoosesExponent?.Call(options.Radix, exponent, digits.Length).IsTrue
            ?? UsuallyHasExponent(options.Radix, exponent));
        if (!hasExponent)
        {
            return $"{size.Whole.PadLeft(1, '0')}.{size.Fraction(Math.Max(size.Places, 1))}";
        }

        var marker = options.SignsExponent && exponent >= 0 ? "e+" : "e";
        return (digits.Length > 1 ? digits.Insert(1, ".") : digits)
            + marker + NumberPrinter.ToString(exponent, options.Radix);
    }

    private static string MantissaWidth(double flonum, PrintOptions options)
    {
        var isSubnormal = double.IsSubnormal(flonum);
        if (options.Precision.IsFalse && !(isSubnormal && options.ShowsSubnormalPrecision))
        {
            return "";
        }

        var bits = isSubnormal ? long.Log2(BitConverter.DoubleToInt64Bits(Math.Abs(flonum))) + 1
            : flonum == 0 ? 0
            : MantissaBits;
        var least = options.Precision.IsFalse ? 0 : Number.ToBigInteger(options.Precision);
        return $"|{Number.Integer(BigInteger.Max(least, bits))}";
    }
}
