using System.Numerics;

namespace Sickle.Numerics;

/// <summary>The bit operations of (rnrs arithmetic fixnums).</summary>
internal static class FixnumBits
{
    private const Traits Folds = Traits.Foldable | Traits.FoldsLeft;

    [Primitive("fxnot", Traits.Foldable)]
    [Primitive("fxlognot", Traits.Foldable | Traits.Alias)]
    public static long Not(long x) => ~x;

    [Primitive("fxand", Folds)]
    [Primitive("fxlogand", Folds | Traits.Alias)]
    public static long And(long x, long y) => x & y;

    [Primitive("fxior", Folds)]
    [Primitive("fxlogor", Folds | Traits.Alias)]
    [Primitive("fxlogior", Folds | Traits.Alias)]
    public static long Or(long x, long y) => x | y;

    [Primitive("fxxor", Folds)]
    [Primitive("fxlogxor", Folds | Traits.Alias)]
    public static long Xor(long x, long y) => x ^ y;

    [Primitive("fxif", Traits.Foldable)]
    public static long If(long mask, long ones, long zeros) => (mask & ones) | (~mask & zeros);

    [Primitive("fxbit-count", Traits.Foldable)]
    public static long BitCount(long x) => x < 0 ? ~long.PopCount(~x) : long.PopCount(x);

    [Primitive("fxlength", Traits.Foldable)]
    public static long Length(long x) => Fixnums.Width - long.LeadingZeroCount(x < 0 ? ~x : x);

    [Primitive("fxfirst-bit-set", Traits.Foldable)]
    public static long FirstBitSet(long x) => x == 0 ? -1 : BitOperations.TrailingZeroCount(x);

    [Primitive("fxbit-set?", Traits.Foldable)]
    public static bool IsBitSet(Who who, long x, long index) =>
        ((x >> Place(who, Math.Min(index, Fixnums.Width - 1))) & 1) != 0;

    [Primitive("fxcopy-bit", Traits.Foldable)]
    public static long CopyBit(Who who, long x, long index, long bit) => bit is 0 or 1
        ? If(1L << Place(who, index), -bit, x)
        : throw Violation.WrongType(who, Value.Fixnum(bit), "0 or 1");

    [Primitive("fxbit-field", Traits.Foldable)]
    public static long Field(Who who, long x, long start, long end) => (x & Mask(who, start, end)) >> (int)start;

    [Primitive("fxcopy-bit-field", Traits.Foldable)]
    public static long CopyField(Who who, long x, long start, long end, long source) =>
        If(Mask(who, start, end), source << (int)start, x);

    [Primitive("fxarithmetic-shift-left", Traits.Foldable)]
    [Primitive("fxsll", Traits.Foldable | Traits.Alias)]
    public static long ShiftLeft(Who who, long x, long count) =>
        x << Place(who, count) >> (int)count == x ? x << (int)count : throw Fixnums.Overflow(who, x, count);

    [Primitive("fxarithmetic-shift-right", Traits.Foldable)]
    [Primitive("fxsra", Traits.Foldable | Traits.Alias)]
    public static long ShiftRight(Who who, long x, long count) => x >> Place(who, count);

    [Primitive("fxarithmetic-shift", Traits.Foldable)]
    public static long Shift(Who who, long x, long count) =>
        count is < 0 and > -Fixnums.Width ? x >> (int)-count : ShiftLeft(who, x, count);

    [Primitive("fxreverse-bit-field", Traits.Foldable)]
    public static long ReverseField(Who who, long x, long start, long end) =>
        CopyField(who, x, start, end, Reverse(Field(who, x, start, end), (int)(end - start)));

    [Primitive("fxrotate-bit-field", Traits.Foldable)]
    public static long RotateField(Who who, long x, long start, long end, long count)
    {
        var (field, width) = (Field(who, x, start, end), (int)(end - start));
        return Place(who, count) <= width
            ? CopyField(who, x, start, end, (field << (int)count) | (field >> (width - (int)count)))
            : throw Violation.Assertion(who, "the count exceeds the field's width", Value.Fixnum(count));
    }

    /// <summary>The lowest bits of a number, in the opposite order.</summary>
    public static long Reverse(long bits, int width)
    {
        var reversed = 0L;
        for (var i = 0; i < width; i++)
        {
            reversed = (reversed << 1) | ((bits >> i) & 1);
        }

        return reversed;
    }

    private static int Place(Who who, long index) =>
        (ulong)index < Fixnums.Width ? (int)index : throw BadPlace(who, index);

    public static SchemeException BadPlace(Who who, long index) =>
        Violation.Assertion(who, "bit position or count out of range", Value.Fixnum(index));

    private static long Mask(Who who, long start, long end) => Place(who, start) <= Place(who, end)
        ? (-1L << (int)start) & ~(-1L << (int)end)
        : throw Violation.Assertion(who, "the field starts after its end", Value.Fixnum(start), Value.Fixnum(end));
}
