using System.Globalization;
using System.Numerics;
using Sickle.Numerics;

namespace Sickle.Reading;

/// <summary>
/// The numbers that only Chez Scheme reads: any radix (<c>#36rZ</c>), a point or an exponent in any radix or after a
/// ratio, and <c>#</c> for an unknown digit.
/// </summary>
internal static class ExtendedNumbers
{
    private const int LargestExponent = 100_000;

    public static bool TryParse(ReadOnlySpan<char> text, out Value number)
    {
        var (radix, exactness) = (0, "");
        number = default;
        while (text is ['#', _, ..])
        {
            var end = Math.Max(text[1..].IndexOfAnyExceptInRange('0', '9'), 0) + 1;
            var (letter, hasDigits) = (char.ToLowerInvariant(text[end]), end > 1);
            if (letter is 'e' or 'i' && !hasDigits && exactness is "")
            {
                exactness = "#" + letter;
            }
            else if (radix != 0 || (radix = Radix(letter, text[1..end])) is < 2 or > 36)
            {
                return false;
            }

            text = text[(end + 1)..];
        }

        // Most of what comes here is a symbol such as + or ->x.
        if (radix == 0 && !text.ContainsAnyInRange('0', '9'))
        {
            return false;
        }

        radix = radix == 0 ? 10 : radix;
        var parsed = !text.StartsWith('#') && NumberParser.TryParse($"{exactness}{text}", radix, out var usual)
            ? usual
            : Complex(text, radix, exactness);
        number = parsed.GetValueOrDefault();
        return parsed.HasValue;
    }

    private static int Radix(char letter, ReadOnlySpan<char> digits) => (letter, digits.IsEmpty) switch
    {
        ('r', false) when int.TryParse(digits, CultureInfo.InvariantCulture, out var radix) => radix,
        ('b', true) => 2,
        ('o', true) => 8,
        ('d', true) => 10,
        ('x', true) => 16,
        _ => 0,
    };

    private static Value? Complex(ReadOnlySpan<char> text, int radix, string exactness)
    {
        var real = Real(ref text, radix, exactness);
        return real is null || text.IsEmpty ? real
            : text is ['+' or '-', ..] && Real(ref text, radix, exactness) is { } imaginary && text is "i" or "I"
                ? Number.Complex(real.Value, imaginary)
                : default(Value?);
    }

    private static Value? Real(ref ReadOnlySpan<char> text, int radix, string exactness)
    {
        var (sign, isInexact) = (Sign(ref text), exactness is "#i");
        var (top, bottom) = (BigInteger.Zero, BigInteger.One);
        var (count, places) = (Digits(ref text, radix, ref top, ref isInexact), 0);
        if (text is ['/', ..] && count > 0)
        {
            text = text[1..];
            bottom = 0;
            Digits(ref text, radix, ref bottom, ref isInexact);
        }
        else if (text is ['.', ..])
        {
            text = text[1..];
            (places, isInexact) = (Digits(ref text, radix, ref top, ref isInexact, count > 0), true);
        }

        var exponent = BigInteger.Zero;
        if (text is [var marker, _, ..] && "esfdlESFDL".Contains(marker))
        {
            text = text[1..];
            var direction = Sign(ref text);
            count = Digits(ref text, radix, ref exponent, ref isInexact) > 0 ? count + places : -places;
            (exponent, isInexact) = (exponent * direction, true);
        }

        if (count + places == 0 || bottom.IsZero || BigInteger.Abs(exponent) > LargestExponent)
        {
            return null;
        }

        if (text is ['|', >= '0' and <= '9', ..])
        {
            text = text[1..].TrimStart("0123456789");
            isInexact = true;
        }

        var scale = (int)exponent - places;
        top *= BigInteger.Pow(radix, Math.Max(scale, 0));
        bottom *= BigInteger.Pow(radix, Math.Max(-scale, 0));
        return isInexact && exactness is not "#e"
            ? Value.Flonum(sign * FloatConversion.Nearest(top, bottom))
            : Number.Rational(sign * top, bottom);
    }

    private static int Sign(ref ReadOnlySpan<char> text)
    {
        var sign = text.StartsWith('-') ? -1 : 1;
        text = text is ['+' or '-', ..] ? text[1..] : text;
        return sign;
    }

    /// <summary>Appends digits to an integer, and counts them. Unknown digits come only after a known one.</summary>
    private static int Digits(
        ref ReadOnlySpan<char> text, int radix, ref BigInteger integer, ref bool isInexact, bool followsDigit = false)
    {
        var known = 0;
        while (known < text.Length && char.IsAsciiLetterOrDigit(text[known])
            && (char.IsAsciiDigit(text[known]) ? text[known] - '0' : (text[known] | 0x20) - 'a' + 10) < radix)
        {
            known++;
        }

        var count = known > 0 || followsDigit ? text.Length - text[known..].TrimStart('#').Length : 0;
        var value = NumberParser.TryParse(text[..known], radix, out var digits) ? Number.ToBigInteger(digits) : 0;
        integer = (integer * BigInteger.Pow(radix, known) + value) * BigInteger.Pow(radix, count - known);
        isInexact |= count > known;
        text = text[count..];
        return count;
    }
}
