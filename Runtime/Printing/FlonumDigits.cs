using System.Globalization;
using System.Numerics;
using Sickle.Numerics;

namespace Sickle.Printing;

/// <summary>The size of a flonum as 0.DIGITS times the radix to the power <paramref name="Point"/>.</summary>
/// <param name="Digits">With no zero at either end, so empty for zero.</param>
/// <param name="Point">How many digits stand before the point.</param>
/// <param name="Size">The flonum that the digits came from, which settles what looks like a tie.</param>
internal readonly record struct FlonumDigits(string Digits, int Point, double Size)
{
    public bool IsZero => Digits.Length == 0;

    /// <summary>How many digits stand after the point.</summary>
    public int Places => Math.Max(Digits.Length - Point, 0);

    public string Whole => Point <= 0 ? "" : Digits[..Math.Min(Point, Digits.Length)].PadRight(Point, '0');

    /// <summary>The fewest digits that read back as the same flonum.</summary>
    public static FlonumDigits Of(double finite, int radix = 10) =>
        finite == 0 ? new("", 0, 0) : radix == 10 ? Parse(Math.Abs(finite), "R") : Generate(Math.Abs(finite), radix);

    public FlonumDigits Scaled(int power) => IsZero ? this : this with { Point = Point + power };

    public string Fraction(int places)
    {
        var digits = new string('0', Math.Clamp(-Point, 0, places)) + Digits[Math.Clamp(Point, 0, Digits.Length)..];
        return digits.Length > places ? digits[..places] : digits.PadRight(places, '0');
    }

    /// <summary>Decimal digits rounded to so many places after the point, with a true tie going up.</summary>
    public FlonumDigits Rounded(int places)
    {
        var kept = Point + places;
        if (kept >= Digits.Length)
        {
            return this;
        }

        // No flonum has more than 767 significant digits.
        if (kept < 0 || Digits[kept] < '5'
            || (Digits.AsSpan(kept) is "5" && string.CompareOrdinal(Parse(Size, "E767").Digits, Digits) < 0))
        {
            return kept <= 0 ? Of(0) : this with { Digits = Digits[..kept].TrimEnd('0') };
        }

        var stem = Digits[..kept].TrimEnd('9');
        return stem is "" ? new("1", Point + 1, Size) : this with { Digits = stem[..^1] + (char)(stem[^1] + 1) };
    }

    private static FlonumDigits Parse(double size, string format)
    {
        var parts = size.ToString(format, CultureInfo.InvariantCulture).Split('E');
        var point = parts[0].IndexOf('.') is >= 0 and var index ? index : parts[0].Length;
        var padded = parts[0].Replace(".", "", StringComparison.Ordinal);
        var exponent = parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0;
        return new(padded.Trim('0'), point + exponent - padded.AsSpan().IndexOfAnyExcept('0'), size);
    }

    /// <summary>Takes ever more digits of the exact value, until one of their two roundings reads back.</summary>
    private static FlonumDigits Generate(double size, int radix)
    {
        var (odd, exponent) = FloatConversion.Decompose(size);
        var (top, bottom) = ((BigInteger)odd << Math.Max(exponent, 0), BigInteger.One << Math.Max(-exponent, 0));
        for (var places = -(int)Math.Log(size, radix) - 1; ; places++)
        {
            var (up, down) = (BigInteger.Pow(radix, Math.Max(places, 0)), BigInteger.Pow(radix, Math.Max(-places, 0)));
            var (floor, rest) = BigInteger.DivRem(top * up, bottom * down);
            BigInteger[] nearestFirst = rest * 2 < bottom * down ? [floor, floor + 1] : [floor + 1, floor];
            foreach (var candidate in nearestFirst.Where(whole => FloatConversion.Nearest(whole * down, up) == size))
            {
                var digits = NumberPrinter.ToString(Number.Integer(candidate), radix);
                return new(digits.TrimEnd('0'), digits.Length - places, size);
            }
        }
    }
}
