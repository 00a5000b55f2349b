using System.Numerics;
using System.Text;
using Sickle.Numerics;

namespace Sickle.Interop;

/// <summary>Converts numbers, characters and strings between .NET and Scheme.</summary>
internal static class Scalars
{
    private const int MostDecimalPlaces = 28;

    public static Value FromString(string text) =>
        SchemeString.Of(text ?? throw new ArgumentNullException(nameof(text), "Scheme has no null string."));

    public static Value FromChar(char character) => char.IsSurrogate(character)
        ? throw new ArgumentException("Half of a surrogate pair is not a Scheme character.", nameof(character))
        : Value.Char((CodePoint)character);

    public static Value FromDecimal(decimal number)
    {
        Span<int> bits = stackalloc int[4];
        decimal.GetBits(number, bits);
        var digits = new BigInteger(new decimal(bits[0], bits[1], bits[2], decimal.IsNegative(number), 0));
        return Number.Rational(digits, BigInteger.Pow(10, number.Scale));
    }

    public static string ToText(Value value) =>
        (value.Ref as SchemeString)?.ToString() ?? throw Mismatch(value, typeof(string), "a string");

    public static Rune ToRune(Value value) =>
        value.IsChar ? new((int)value.AsChar) : throw Mismatch(value, typeof(Rune), "a character");

    public static char ToChar(Value value) =>
        !value.IsChar ? throw Mismatch(value, typeof(char), "a character")
        : value.Bits <= char.MaxValue ? (char)value.Bits
        : throw Overflow(value, typeof(char));

    public static T ToInteger<T>(Value value)
        where T : IBinaryInteger<T>
    {
        if (value.IsFixnum && T.CreateSaturating(value.Bits) is var small && long.CreateSaturating(small) == value.Bits)
        {
            return small;
        }

        var integer = NumberPredicates.IsInteger(value)
            ? Number.ToBigInteger(Exactness.Exact(null, value))
            : throw Mismatch(value, typeof(T), "an integer");
        var nearest = T.CreateSaturating(integer);
        return BigInteger.CreateChecked(nearest) == integer ? nearest : throw Overflow(value, typeof(T));
    }

    public static T ToFloat<T>(Value value)
        where T : IBinaryFloatingPointIeee754<T>
    {
        var nearest = T.CreateTruncating(
            Number.IsReal(value) ? Number.ToDouble(value) : throw Mismatch(value, typeof(T), "a real number"));
        return T.IsFinite(nearest) || !NumberPredicates.IsRational(value) ? nearest : throw Overflow(value, typeof(T));
    }

    public static Complex ToComplex(Value value) =>
        Number.IsNumber(value) ? ComplexFunctions.From(value) : throw Mismatch(value, typeof(Complex), "a number");

    public static decimal ToDecimal(Value value)
    {
        if (!NumberPredicates.IsRational(value))
        {
            throw Mismatch(value, typeof(decimal), "a finite real number");
        }

        // A flonum counts as the digits that it prints as, so 0.1 gives 0.1m.
        var exact = value.IsFlonum && NumberParser.TryParse($"#e{NumberPrinter.ToString(value)}", 10, out var printed)
            ? printed
            : value;
        decimal? nearest = null;
        for (byte places = 0; places <= MostDecimalPlaces; places++, exact = Rationals.Multiply(exact, 10))
        {
            var digits = Number.ToBigInteger(Rounding.Round(exact));
            if (BigInteger.Abs(digits).GetBitLength() > 96)
            {
                break;
            }

            nearest = (decimal)digits * new decimal(1, 0, 0, isNegative: false, places);
            if (exact.Ref is not Ratio)
            {
                break;
            }
        }

        return nearest ?? throw Overflow(value, typeof(decimal));
    }

    public static InvalidCastException Mismatch(Value value, Type target, string expected) =>
        new($"Cannot convert the Scheme value {ConditionReport.Brief(value)} to {target}: it is not {expected}.");

    private static OverflowException Overflow(Value value, Type target) =>
        new($"The Scheme value {ConditionReport.Brief(value)} does not fit in {target}.");
}
