using System.Globalization;
using System.Numerics;
using System.Text;

namespace Sickle.Numerics;

/// <summary>Reads the number syntax of R6RS and R7RS, or Chez Scheme's wider one.</summary>
internal ref struct NumberParser
{
    /// <summary>An exact number with a larger exponent is refused: a few characters must not cost minutes.</summary>
    private const int LargestExactExponent = 1_000_000;

    private readonly int radix;
    private readonly char exactness;
    private readonly bool isExtended;
    private ReadOnlySpan<char> rest;

    private NumberParser(ReadOnlySpan<char> text, int radix, char exactness, bool isExtended)
    {
        rest = text;
        this.radix = radix;
        this.exactness = exactness;
        this.isExtended = isExtended;
    }

    public static bool TryParse(ReadOnlySpan<char> text, int radix, out Value number) =>
        TryParse(text, radix, isExtended: false, out number);

    /// <summary>
    /// Also reads a prefix such as <c>#3r</c>, points and exponents in any radix, an exponent on a ratio, and <c>#</c>
    /// for a digit that is not known.
    /// </summary>
    public static bool TryParseExtended(ReadOnlySpan<char> text, int radix, out Value number) =>
        TryParse(text, radix, out number) || TryParse(text, radix, isExtended: true, out number);

    private static bool TryParse(ReadOnlySpan<char> text, int radix, bool isExtended, out Value number)
    {
        number = default;
        var (exactness, hasRadix) = ('\0', false);
        for (; text is ['#', var mark, ..]; text = text[2..])
        {
            switch (Lower(mark))
            {
                case 'e' or 'i' when exactness == '\0':
                    exactness = Lower(mark);
                    break;
                case 'b' or 'o' or 'd' or 'x' when !hasRadix:
                    (radix, hasRadix) = (Lower(mark) switch { 'b' => 2, 'o' => 8, 'd' => 10, _ => 16 }, true);
                    break;
                case >= '0' and <= '9' when isExtended && !hasRadix && text.IndexOfAny('r', 'R') is (2 or 3) and var end
                    && int.TryParse(text[1..end], NumberStyles.None, CultureInfo.InvariantCulture, out radix)
                    && radix is >= 2 and <= 36:
                    hasRadix = true;
                    text = text[(end - 1)..];
                    break;
                default:
                    return false;
            }
        }

        var parsed = new NumberParser(text, radix, exactness, isExtended).ReadComplex();
        number = parsed.GetValueOrDefault();
        return parsed.HasValue;
    }

    private static char Lower(char letter) => char.IsAsciiLetterUpper(letter) ? (char)(letter + 32) : letter;

    private static int DigitValue(char digit) =>
        char.IsAsciiDigit(digit) ? digit - '0' : char.IsAsciiLetter(digit) ? Lower(digit) - 'a' + 10 : int.MaxValue;

    private Value? ReadComplex()
    {
        var start = rest;
        if (ReadReal() is { } first)
        {
            if (rest.IsEmpty)
            {
                return first;
            }

            if (Take("@"))
            {
                return ReadReal() is { } angle && rest.IsEmpty ? Polar(first, angle) : null;
            }

            if (rest[0] is '+' or '-')
            {
                return ReadImaginary(first);
            }
        }

        rest = start;
        return ReadImaginary(Number.Zero);
    }

    private readonly Value? Polar(Value magnitude, Value angle)
    {
        var number = Number.Polar(magnitude, angle);
        if (exactness != 'e' || number.Ref is not ComplexNumber complex)
        {
            return number;
        }

        var (x, y) = (complex.Real.AsFlonum, complex.Imaginary.AsFlonum);
        return double.IsFinite(x) && double.IsFinite(y)
            ? Number.Complex(FloatConversion.Exact(x), FloatConversion.Exact(y))
            : default(Value?);
    }

    private Value? ReadImaginary(Value real) => rest switch
    {
        ['+' or '-', 'i' or 'I'] => Number.Complex(real, Quotient(rest[0] == '-', 1, 1, exactness == 'i')),
        ['+' or '-', ..] when ReadReal() is { } imaginary && rest is ['i' or 'I'] => Number.Complex(real, imaginary),
        _ => default(Value?),
    };

    private Value? ReadReal()
    {
        var negative = Take("-");
        if ((negative || Take("+")) && exactness != 'e')
        {
            if (Take("inf.0"))
            {
                return Value.Flonum(negative ? double.NegativeInfinity : double.PositiveInfinity);
            }

            if (Take("nan.0"))
            {
                return Value.Flonum(double.NaN);
            }
        }

        if (isExtended)
        {
            return ReadExtendedSize(negative);
        }

        var whole = TakeDigits();
        if (!whole.IsEmpty && Take("/"))
        {
            return ReadDenominator(negative, whole);
        }

        if (radix == 10 && rest is [var next, ..] && Lower(next) is '.' or '|' or 'e' or 's' or 'f' or 'd' or 'l')
        {
            return ReadDecimal(negative, whole);
        }

        return whole.IsEmpty ? default(Value?) : Quotient(negative, Integer(whole), 1, exactness == 'i');
    }

    private Value? ReadDenominator(bool negative, ReadOnlySpan<char> numerator)
    {
        var digits = TakeDigits();
        var (top, bottom) = (Integer(numerator), Integer(digits));
        if (!bottom.IsZero)
        {
            return Quotient(negative, top, bottom, exactness == 'i');
        }

        return exactness == 'i' && !digits.IsEmpty
            ? Value.Flonum((negative ? -top.Sign : top.Sign) / 0.0)
            : default(Value?);
    }

    private Value? ReadDecimal(bool negative, ReadOnlySpan<char> whole)
    {
        var fraction = Take(".") ? TakeDigits() : [];

        // A mantissa width is checked and then ignored: R6RS allows more precision than it asks for.
        if (whole.Length + fraction.Length == 0 || ReadExponent() is not { } exponent
            || (Take("|") && TakeDigits().IsEmpty))
        {
            return null;
        }

        if (exactness != 'e')
        {
            var text = string.Create(CultureInfo.InvariantCulture, $"{whole}.{fraction}e{exponent}");
            var size = double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);
            return Value.Flonum(negative ? -size : size);
        }

        var digits = Integer(string.Concat(whole, fraction));
        if (digits.IsZero || Math.Abs(exponent) > LargestExactExponent)
        {
            return digits.IsZero ? Number.Zero : default(Value?);
        }

        var scale = (int)exponent - fraction.Length;
        var power = BigInteger.Pow(10, Math.Abs(scale));
        return scale < 0 ? Quotient(negative, digits, power, false) : Quotient(negative, digits * power, 1, false);
    }

    private Value? ReadExtendedSize(bool negative)
    {
        var start = rest;
        var (digits, bottom, places) = (TakePaddedDigits(followsDigit: false), BigInteger.One, 0);
        var isRatio = digits.Length > 0 && Take("/");
        if (isRatio)
        {
            var denominator = TakePaddedDigits(followsDigit: false);
            (bottom, digits) = (Integer(denominator), denominator.Length > 0 ? digits : "");
        }
        else if (Take("."))
        {
            var fraction = TakePaddedDigits(followsDigit: digits.Length > 0);
            (digits, places) = (digits + fraction, fraction.Length);
        }

        var beforeSuffix = rest.Length;
        if (digits.Length == 0 || ReadExponent() is not { } exponent
            || (!isRatio && Take("|") && TakeDigits().IsEmpty))
        {
            return null;
        }

        var looksInexact = rest.Length < beforeSuffix || start[..^rest.Length].ContainsAny('.', '#');
        var (top, isInexact) = (Integer(digits), exactness == 'i' || (exactness != 'e' && looksInexact));
        if (bottom.IsZero || (!isInexact && Math.Abs(exponent) > LargestExactExponent))
        {
            return isInexact ? Value.Flonum((negative ? -top.Sign : top.Sign) / 0.0) : default(Value?);
        }

        // Beyond this, a flonum is zero or infinite whatever its digits.
        var farthest = isInexact ? start.Length + 1100 : LargestExactExponent;
        var scale = (int)Math.Clamp(exponent, -farthest, farthest) - places;
        var power = BigInteger.Pow(radix, Math.Abs(scale));
        return Quotient(negative, scale < 0 ? top : top * power, scale < 0 ? bottom * power : bottom, isInexact);
    }

    /// <summary>Digits, with a zero for each <c>#</c> after them.</summary>
    private string TakePaddedDigits(bool followsDigit)
    {
        var digits = TakeDigits();
        var unknown = followsDigit || !digits.IsEmpty ? rest.Length - rest.TrimStart('#').Length : 0;
        rest = rest[unknown..];
        return string.Concat(digits, new string('0', unknown));
    }

    private long? ReadExponent()
    {
        if (rest.IsEmpty || Lower(rest[0]) is not ('e' or 's' or 'f' or 'd' or 'l'))
        {
            return 0;
        }

        rest = rest[1..];
        var negative = !Take("+") && Take("-");
        var digits = TakeDigits();
        return digits.IsEmpty ? null : (long)BigInteger.Min(Integer(digits), 999_999_999) * (negative ? -1 : 1);
    }

    private static Value Quotient(bool negative, BigInteger top, BigInteger bottom, bool inexact) =>
        inexact ? Value.Flonum(FloatConversion.Nearest(top, bottom) * (negative ? -1 : 1))
        : bottom.IsOne ? Number.Integer(negative ? -top : top)
        : Number.Rational(negative ? -top : top, bottom);

    private readonly BigInteger Integer(ReadOnlySpan<char> digits)
    {
        // Twelve digits fit in a long in any radix.
        if (digits.Length <= 12)
        {
            var small = 0L;
            foreach (var digit in digits)
            {
                small = (small * radix) + DigitValue(digit);
            }

            return small;
        }

        var half = digits.Length / 2;
        return radix == 10
            ? BigInteger.Parse(digits, NumberStyles.None, CultureInfo.InvariantCulture)
            : (Integer(digits[..^half]) * BigInteger.Pow(radix, half)) + Integer(digits[^half..]);
    }

    private ReadOnlySpan<char> TakeDigits()
    {
        var count = 0;
        while (count < rest.Length && DigitValue(rest[count]) < radix)
        {
            count++;
        }

        var digits = rest[..count];
        rest = rest[count..];
        return digits;
    }

    private bool Take(string word)
    {
        var found = rest.Length >= word.Length && Ascii.EqualsIgnoreCase(rest[..word.Length], word);
        rest = found ? rest[word.Length..] : rest;
        return found;
    }
}
