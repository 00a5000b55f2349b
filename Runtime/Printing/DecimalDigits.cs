using System.Globalization;

namespace Sickle.Printing;

/// <summary>The size of a flonum as 0.DIGITS times ten to the power <paramref name="Point"/>.</summary>
/// <param name="Digits">With no zero at either end, so empty for zero.</param>
/// <param name="Point">How many digits stand before the point.</param>
internal readonly record struct DecimalDigits(string Digits, int Point)
{
    public bool IsZero => Digits.Length == 0;

    /// <summary>How many digits stand after the point.</summary>
    public int Places => Math.Max(Digits.Length - Point, 0);

    public string Whole => Point <= 0 ? "" : Digits[..Math.Min(Point, Digits.Length)].PadRight(Point, '0');

    /// <summary>The fewest digits that read back as the same flonum.</summary>
    public static DecimalDigits Of(double finite)
    {
        var parts = Math.Abs(finite).ToString("R", CultureInfo.InvariantCulture).Split('E');
        var point = parts[0].IndexOf('.') is >= 0 and var index ? index : parts[0].Length;
        var padded = parts[0].Replace(".", "", StringComparison.Ordinal);
        var exponent = parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0;
        return finite == 0 ? new("", 0) : new(padded.Trim('0'), point + exponent - padded.AsSpan().IndexOfAnyExcept('0'));
    }

    public DecimalDigits Scaled(int power) => IsZero ? this : new(Digits, Point + power);

    public string Fraction(int places)
    {
        var digits = Point < 0 ? new string('0', Math.Min(-Point, places)) + Digits : Digits[Math.Min(Point, Digits.Length)..];
        return digits.Length > places ? digits[..places] : digits.PadRight(places, '0');
    }

    /// <summary>Rounded to so many places after the point.</summary>
    public DecimalDigits Rounded(int places)
    {
        var kept = Point + places;
        if (kept >= Digits.Length)
        {
            return this;
        }

        if (kept < 0 || Digits[kept] < '5' || (Digits[kept] == '5' && kept == Digits.Length - 1))
        {
            return kept <= 0 ? new("", 0) : new(Digits[..kept].TrimEnd('0'), Point);
        }

        var stem = Digits[..kept].TrimEnd('9');
        return stem is "" ? new("1", Point + 1) : new(stem[..^1] + (char)(stem[^1] + 1), Point);
    }
}
