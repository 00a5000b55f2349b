namespace Sickle.Numerics;

/// <summary>The fixnum operations that Chez Scheme adds. Those that R6RS has are aliases, declared there.</summary>
internal static class FixnumExtensions
{
    private const Traits Folds = Traits.Foldable | Traits.FoldsLeft;

    [Primitive("chez:fx+", Traits.Foldable)]
    public static long EmptySum() => 0;

    [Primitive("chez:fx*", Traits.Foldable)]
    public static long EmptyProduct() => 1;

    [Primitive("chez:fx+", Traits.Foldable)]
    [Primitive("chez:fx*", Traits.Foldable)]
    public static long Only(long x) => x;

    [Primitive("fx1+", Traits.Foldable)]
    public static long Increment(long x) => Fixnums.Add(x, 1);

    [Primitive("fx1-", Traits.Foldable)]
    public static long Decrement(long x) => Fixnums.Subtract(x, 1);

    [Primitive("fxabs", Traits.Foldable)]
    public static long Abs(Who who, long x) => x >= 0 ? x
        : x != long.MinValue ? -x
        : throw Violation.Restriction(who, "the result is not a fixnum", x);

    [Primitive("fxnonnegative?", Traits.Foldable)]
    public static bool IsNonnegative(long x) => x >= 0;

    [Primitive("fxnonpositive?", Traits.Foldable)]
    public static bool IsNonpositive(long x) => x <= 0;

    [Primitive("fxquotient", Traits.Foldable)]
    [Primitive("fx/", Traits.Foldable | Traits.Alias)]
    public static long Invert(Who who, long x) => Quotient(who, 1, x);

    [Primitive("fxquotient", Folds)]
    [Primitive("fx/", Folds | Traits.Alias)]
    public static long Quotient(Who who, long x, long y) =>
        Division.Quotient(who, x, y) is { IsFixnum: true } quotient ? quotient.Bits : throw Fixnums.Overflow(who, x, y);

    [Primitive("fxremainder", Traits.Foldable)]
    public static long Remainder(Who who, long x, long y) => Division.Remainder(who, x, y).Bits;

    [Primitive("fxmodulo", Traits.Foldable)]
    public static long Modulo(Who who, long x, long y) => Division.Modulo(who, x, y).Bits;

    [Primitive("fx+/wraparound", Traits.Foldable)]
    public static long AddWrapping(long x, long y) => x + y;

    [Primitive("fx-/wraparound", Traits.Foldable)]
    public static long NegateWrapping(long x) => -x;

    [Primitive("fx-/wraparound", Traits.Foldable)]
    public static long SubtractWrapping(long x, long y) => x - y;

    [Primitive("fx*/wraparound", Traits.Foldable)]
    public static long MultiplyWrapping(long x, long y) => x * y;

    [Primitive("fxsll/wraparound", Traits.Foldable)]
    public static long ShiftLeftWrapping(Who who, long x, long count) =>
        count == Fixnums.Width ? 0 : x << Below(who, count, Fixnums.Width);

    [Primitive("fxsrl", Traits.Foldable)]
    public static long ShiftRightLogically(Who who, long x, long count) =>
        count == Fixnums.Width ? 0 : x >>> Below(who, count, Fixnums.Width);

    [Primitive("fxlogtest", Traits.Foldable)]
    public static bool HaveCommonBits(long x, long y) => (x & y) != 0;

    [Primitive("fxlogbit?", Traits.Foldable)]
    public static bool IsBitSet(Who who, long index, long x) => FixnumBits.IsBitSet(who, x, index);

    [Primitive("fxlogbit0", Traits.Foldable)]
    public static long ClearBit(Who who, long index, long x) => x & ~(1L << Below(who, index, Fixnums.Width - 1));

    [Primitive("fxlogbit1", Traits.Foldable)]
    public static long SetBit(Who who, long index, long x) => x | (1L << Below(who, index, Fixnums.Width - 1));

    [Primitive("fxpopcount", Traits.Foldable)]
    public static int CountBits(Who who, long x) => CountWithin(who, x, Fixnums.Width - 1);

    [Primitive("fxpopcount32", Traits.Foldable)]
    public static int Count32Bits(Who who, long x) => CountWithin(who, x, 32);

    [Primitive("fxpopcount16", Traits.Foldable)]
    public static int Count16Bits(Who who, long x) => CountWithin(who, x, 16);

    private static int CountWithin(Who who, long x, int width) =>
        x >>> width == 0 ? (int)long.PopCount(x) : throw TooWide(who, x, width);

    private static SchemeException TooWide(Who who, long x, int width) =>
        Violation.WrongType(who, x, $"a non-negative fixnum of at most {width} bits");

    private static int Below(Who who, long index, uint limit) =>
        (ulong)index < limit ? (int)index : throw FixnumBits.BadPlace(who, index);
}
