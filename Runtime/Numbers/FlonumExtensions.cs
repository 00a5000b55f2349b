namespace Sickle.Numerics;

/// <summary>The flonum operations that Chez Scheme adds.</summary>
internal static class FlonumExtensions
{
    private const int FractionBits = 52;
    private const int ExponentBias = 1023;

    [Primitive("flnonnegative?", Traits.Foldable)]
    public static bool IsNonnegative(double x) => x >= 0;

    [Primitive("flnonpositive?", Traits.Foldable)]
    public static bool IsNonpositive(double x) => x <= 0;

    [Primitive("flonum->fixnum", Traits.Foldable)]
    public static long Truncate(Who who, double x) => x is >= long.MinValue and < -(double)long.MinValue
        ? double.ConvertToIntegerNative<long>(x)
        : throw Violation.Assertion(who, "the result is not a fixnum", x);

    [Primitive("flsingle", Traits.Foldable)]
    public static double RoundToSingle(double x) => (float)x;

    /// <summary>The exponent field, followed by the highest bit of the fraction.</summary>
    [Primitive("fllp", Traits.Foldable)]
    public static long LogarithmBits(double x) => (BitConverter.DoubleToInt64Bits(x) >> (FractionBits - 1)) & 0xFFF;

    /// <summary>The significand, the power of two and the sign.</summary>
    [Primitive("decode-float")]
    public static Value[] Decode(double x)
    {
        var bits = BitConverter.DoubleToInt64Bits(x);
        var (exponent, fraction) = ((bits >> FractionBits) & 0x7FF, bits & ((1L << FractionBits) - 1));
        return
        [
            exponent == 0 ? fraction : fraction | (1L << FractionBits),
            x == 0 ? 0 : Math.Max(exponent, 1) - ExponentBias - FractionBits,
            bits < 0 ? -1 : 1,
        ];
    }
}
