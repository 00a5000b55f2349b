using System.Numerics;
using static Sickle.Numerics.Number;

namespace Sickle.Numerics;

/// <summary>(rnrs arithmetic bitwise): exact integers as endless two's-complement bit strings.</summary>
internal static class Bitwise
{
    private const Traits Folds = Traits.Foldable | Traits.FoldsLeft;

    [Primitive("bitwise-and", Traits.Foldable)]
    [Primitive("logand", Traits.Foldable | Traits.Alias)]
    [Primitive("fxand", Traits.Foldable)]
    [Primitive("fxlogand", Traits.Foldable | Traits.Alias)]
    public static long AllBits() => -1;

    [Primitive("bitwise-ior", Traits.Foldable)]
    [Primitive("logor", Traits.Foldable | Traits.Alias)]
    [Primitive("logior", Traits.Foldable | Traits.Alias)]
    [Primitive("bitwise-xor", Traits.Foldable)]
    [Primitive("logxor", Traits.Foldable | Traits.Alias)]
    [Primitive("fxior", Traits.Foldable)]
    [Primitive("fxlogor", Traits.Foldable | Traits.Alias)]
    [Primitive("fxlogior", Traits.Foldable | Traits.Alias)]
    [Primitive("fxxor", Traits.Foldable)]
    [Primitive("fxlogxor", Traits.Foldable | Traits.Alias)]
    public static long NoBits() => 0;

    [Primitive("bitwise-and", Traits.Foldable)]
    [Primitive("logand", Traits.Foldable | Traits.Alias)]
    [Primitive("bitwise-ior", Traits.Foldable)]
    [Primitive("logor", Traits.Foldable | Traits.Alias)]
    [Primitive("logior", Traits.Foldable | Traits.Alias)]
    [Primitive("bitwise-xor", Traits.Foldable)]
    [Primitive("logxor", Traits.Foldable | Traits.Alias)]
    public static Value Only(Who who, Value x) => Require.ExactInteger(who, x);

    [Primitive("bitwise-and", Folds)]
    [Primitive("logand", Folds | Traits.Alias)]
    public static Value And(Who who, Value x, Value y) =>
        x.IsFixnum && y.IsFixnum ? Value.Fixnum(x.Bits & y.Bits) : BigAnd(who, x, y);

    [Primitive("bitwise-ior", Folds)]
    [Primitive("logor", Folds | Traits.Alias)]
    [Primitive("logior", Folds | Traits.Alias)]
    public static Value Or(Who who, Value x, Value y) =>
        x.IsFixnum && y.IsFixnum ? Value.Fixnum(x.Bits | y.Bits) : BigOr(who, x, y);

    [Primitive("bitwise-xor", Folds)]
    [Primitive("logxor", Folds | Traits.Alias)]
    public static Value Xor(Who who, Value x, Value y) =>
        x.IsFixnum && y.IsFixnum ? Value.Fixnum(x.Bits ^ y.Bits) : BigXor(who, x, y);

    [Primitive("bitwise-not", Traits.Foldable)]
    [Primitive("lognot", Traits.Foldable | Traits.Alias)]
    public static Value Not(Who who, Value x) => Xor(who, x, Value.Fixnum(-1));

    [Primitive("bitwise-if", Traits.Foldable)]
    public static Value If(Who who, Value mask, Value ones, Value zeros) =>
        Xor(who, zeros, And(who, mask, Xor(who, ones, zeros)));

    [Primitive("bitwise-bit-count", Traits.Foldable)]
    public static long BitCount(Who who, Value x) => x.IsFixnum ? FixnumBits.BitCount(x.Bits)
        : Big(who, x) is var big && big.Sign < 0 ? ~(long)BigInteger.PopCount(~big) : (long)BigInteger.PopCount(big);

    [Primitive("bitwise-length", Traits.Foldable)]
    [Primitive("integer-length", Traits.Foldable | Traits.Alias)]
    public static long Length(Who who, Value x) => x.IsFixnum ? FixnumBits.Length(x.Bits) : Big(who, x).GetBitLength();

    [Primitive("bitwise-first-bit-set", Traits.Foldable)]
    public static long FirstBitSet(Who who, Value x) =>
        x.IsFixnum ? FixnumBits.FirstBitSet(x.Bits) : (long)BigInteger.TrailingZeroCount(Big(who, x));

    [Primitive("bitwise-bit-set?", Traits.Foldable)]
    public static bool IsBitSet(Who who, Value x, Value index) => Integers.IsOdd(ShiftRight(who, x, index));

    [Primitive("bitwise-arithmetic-shift-left")]
    public static Value ShiftLeft(Who who, Value x, Value count) =>
        x.IsFixnum && count.IsFixnum && (ulong)count.Bits < 64 && x.Bits << (int)count.Bits >> (int)count.Bits == x.Bits
            ? Value.Fixnum(x.Bits << (int)count.Bits)
            : BigShiftLeft(who, x, count);

    [Primitive("bitwise-arithmetic-shift-right", Traits.Foldable)]
    public static Value ShiftRight(Who who, Value x, Value count) => x.IsFixnum && count.IsFixnum && count.Bits >= 0
        ? Value.Fixnum(x.Bits >> (int)Math.Min(count.Bits, 63))
        : BigShiftRight(who, x, count);

    [Primitive("bitwise-arithmetic-shift")]
    [Primitive("ash", Traits.Alias)]
    public static Value Shift(Who who, Value x, Value count) =>
        (count.IsFixnum ? count.Bits < 0 : Big(who, count).Sign < 0)
            ? ShiftRight(who, x, Arithmetic.Negate(count))
            : ShiftLeft(who, x, count);

    [Primitive("bitwise-copy-bit")]
    public static Value CopyBit(Who who, Value x, Value index, Value bit) =>
        !bit.IsFixnum || bit.Bits is not (0 or 1) ? throw Violation.WrongType(who, bit, "0 or 1")
        : IsBitSet(who, x, index) == (bit.Bits == 1) ? x
        : Xor(who, x, ShiftLeft(who, One, index));

    [Primitive("bitwise-bit-field")]
    public static Value Field(Who who, Value x, Value start, Value end)
    {
        var (width, upper) = (Width(who, start, end), ShiftRight(who, x, start));
        var isWhole = Integers.Sign(upper) >= 0 && IsExactZero(ShiftRight(who, upper, width));
        return isWhole ? upper : And(who, upper, Integers.Subtract(ShiftLeft(who, One, width), One));
    }

    [Primitive("bitwise-copy-bit-field")]
    public static Value CopyField(Who who, Value x, Value start, Value end, Value source)
    {
        var changes = Field(who, Xor(who, ShiftRight(who, x, start), source), Zero, Width(who, start, end));
        return Xor(who, x, ShiftLeft(who, changes, start));
    }

    [Primitive("bitwise-rotate-bit-field")]
    public static Value RotateField(Who who, Value x, Value start, Value end, Value count)
    {
        var (field, width) = (Field(who, x, start, end), Width(who, start, end));
        var steps = Division.Mod(who, Require.Natural(who, count), NumberOrder.Max(width, One));
        var rotated = Or(who, ShiftLeft(who, field, steps), ShiftRight(who, field, Integers.Subtract(width, steps)));
        return CopyField(who, x, start, end, rotated);
    }

    [Primitive("bitwise-reverse-bit-field")]
    public static Value ReverseField(Who who, Value x, Value start, Value end)
    {
        var bytes = ToBigInteger(Field(who, x, start, end)).ToByteArray(isUnsigned: true);
        for (var i = 0; i < bytes.Length; i++)
        {
            bytes[i] = (byte)FixnumBits.Reverse(bytes[i], 8);
        }

        var reversed = Integer(new BigInteger(bytes, isUnsigned: true, isBigEndian: true));
        var padding = Integers.Subtract(Width(who, start, end), Value.Fixnum(8L * bytes.Length));
        return CopyField(who, x, start, end, Shift(who, reversed, padding));
    }

    private static BigInteger Big(Who who, Value x) => ToBigInteger(Require.ExactInteger(who, x));

    private static Value BigAnd(Who who, Value x, Value y) => Integer(Big(who, x) & Big(who, y));

    private static Value BigOr(Who who, Value x, Value y) => Integer(Big(who, x) | Big(who, y));

    private static Value BigXor(Who who, Value x, Value y) => Integer(Big(who, x) ^ Big(who, y));

    private static Value BigShiftLeft(Who who, Value x, Value count)
    {
        var (big, places) = (Big(who, x), ToBigInteger(Require.Natural(who, count)));
        return big.IsZero ? x
            : places + big.GetBitLength() > MostBits ? throw Require.TooLarge(who, x, count)
            : Integer(big << (int)places);
    }

    private static Value BigShiftRight(Who who, Value x, Value count) =>
        Integer(Big(who, x) >> (int)BigInteger.Min(ToBigInteger(Require.Natural(who, count)), int.MaxValue));

    private static Value Width(Who who, Value start, Value end) =>
        Integers.Compare(Require.Natural(who, start), Require.Natural(who, end)) <= 0
            ? Integers.Subtract(end, start)
            : throw Violation.Assertion(who, "the field starts after its end", start, end);
}
