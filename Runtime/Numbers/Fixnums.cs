namespace Sickle.Numerics;

/// <summary>The arithmetic of (rnrs arithmetic fixnums). A fixnum is any long.</summary>
internal static class Fixnums
{
    public const int Width = 64;

    private const Traits Chains = Traits.Foldable | Traits.Chains;
    private const Traits Folds = Traits.Foldable | Traits.FoldsLeft;

    [Primitive("fixnum?", Traits.Pure)]
    public static bool IsFixnum(Value x) => x.IsFixnum;

    [Primitive("fixnum-width", Traits.Pure)]
    public static long FixnumWidth() => Width;

    [Primitive("least-fixnum", Traits.Pure)]
    [Primitive("most-negative-fixnum", Traits.Pure | Traits.Alias)]
    public static long Least() => long.MinValue;

    [Primitive("greatest-fixnum", Traits.Pure)]
    [Primitive("most-positive-fixnum", Traits.Pure | Traits.Alias)]
    public static long Greatest() => long.MaxValue;

    [Primitive("fx=?", Chains)]
    [Primitive("fx=", Chains | Traits.Alias)]
    public static bool AreEqual(long x, long y) => x == y;

    [Primitive("fx<?", Chains)]
    [Primitive("fx<", Chains | Traits.Alias)]
    public static bool IsLess(long x, long y) => x < y;

    [Primitive("fx>?", Chains)]
    [Primitive("fx>", Chains | Traits.Alias)]
    public static bool IsGreater(long x, long y) => x > y;

    [Primitive("fx<=?", Chains)]
    [Primitive("fx<=", Chains | Traits.Alias)]
    public static bool IsAtMost(long x, long y) => x <= y;

    [Primitive("fx>=?", Chains)]
    [Primitive("fx>=", Chains | Traits.Alias)]
    public static bool IsAtLeast(long x, long y) => x >= y;

    [Primitive("fxzero?", Traits.Foldable)]
    public static bool IsZero(long x) => x == 0;

    [Primitive("fxpositive?", Traits.Foldable)]
    public static bool IsPositive(long x) => x > 0;

    [Primitive("fxnegative?", Traits.Foldable)]
    public static bool IsNegative(long x) => x < 0;

    [Primitive("fxmax", Folds)]
    public static long Max(long x, long y) => Math.Max(x, y);

    [Primitive("fxmin", Folds)]
    public static long Min(long x, long y) => Math.Min(x, y);

    [Primitive("fxmax", Traits.Foldable)]
    [Primitive("fxmin", Traits.Foldable)]
    [Primitive("fxand", Traits.Foldable)]
    [Primitive("fxlogand", Traits.Foldable | Traits.Alias)]
    [Primitive("fxior", Traits.Foldable)]
    [Primitive("fxlogor", Traits.Foldable | Traits.Alias)]
    [Primitive("fxlogior", Traits.Foldable | Traits.Alias)]
    [Primitive("fxxor", Traits.Foldable)]
    [Primitive("fxlogxor", Traits.Foldable | Traits.Alias)]
    public static long Only(long x) => x;

    [Primitive("fxodd?", Traits.Foldable)]
    public static bool IsOdd(long x) => (x & 1) != 0;

    [Primitive("fxeven?", Traits.Foldable)]
    public static bool IsEven(long x) => (x & 1) == 0;

    [Primitive("fx+", Traits.Foldable)]
    [Primitive("chez:fx+", Folds | Traits.Alias)]
    public static long Add(long x, long y) =>
        (((x + y) ^ x) & ((x + y) ^ y)) >= 0 ? x + y : throw Overflow("fx+", x, y);

    [Primitive("fx-", Traits.Foldable)]
    [Primitive("chez:fx-", Folds | Traits.Alias)]
    public static long Subtract(long x, long y) => ((x ^ y) & (x ^ (x - y))) >= 0 ? x - y : throw Overflow("fx-", x, y);

    [Primitive("fx-", Traits.Foldable)]
    [Primitive("chez:fx-", Traits.Foldable | Traits.Alias)]
    public static long Negate(long x) => Subtract(0, x);

    [Primitive("fx*", Traits.Foldable)]
    [Primitive("chez:fx*", Folds | Traits.Alias)]
    public static long Multiply(long x, long y) =>
        Math.BigMul(x, y, out long low) == low >> 63 ? low : throw Overflow("fx*", x, y);

    [Primitive("fxdiv", Traits.Foldable)]
    public static long Div(Who who, long x, long y) =>
        y > 0 ? Division.FloorQuotient(x, y) : Quotient(who, x, y, DivisionKind.Euclidean);

    [Primitive("fxmod", Traits.Foldable)]
    public static long Mod(Who who, long x, long y) =>
        y > 0 ? Division.FloorRemainder(x, y) : Remainder(who, x, y, DivisionKind.Euclidean);

    [Primitive("fxdiv-and-mod")]
    public static Value DivAndMod(Who who, long x, long y) => Both(Div(who, x, y), Mod(who, x, y));

    [Primitive("fxdiv0", Traits.Foldable)]
    public static long Div0(Who who, long x, long y) => Quotient(who, x, y, DivisionKind.Centred);

    [Primitive("fxmod0", Traits.Foldable)]
    public static long Mod0(Who who, long x, long y) => Remainder(who, x, y, DivisionKind.Centred);

    [Primitive("fxdiv0-and-mod0")]
    public static Value Div0AndMod0(Who who, long x, long y) => Both(Div0(who, x, y), Mod0(who, x, y));

    [Primitive("fx+/carry")]
    public static Value AddWithCarry(long x, long y, long carry) => Split((Int128)x + y + carry);

    [Primitive("fx-/carry")]
    public static Value SubtractWithCarry(long x, long y, long carry) => Split((Int128)x - y - carry);

    [Primitive("fx*/carry")]
    public static Value MultiplyWithCarry(long x, long y, long carry) => Split(Math.BigMul(x, y) + carry);

    public static SchemeException Overflow(Who who, long x, long y) =>
        Violation.Restriction(who, "the result is not a fixnum", Value.Fixnum(x), Value.Fixnum(y));

    private static long Quotient(Who who, long x, long y, DivisionKind kind) =>
        DivisionRules.Divide(who, Value.Fixnum(x), Value.Fixnum(y), kind).Quotient is { IsFixnum: true } quotient
            ? quotient.Bits
            : throw Overflow(who, x, y);

    private static long Remainder(Who who, long x, long y, DivisionKind kind) =>
        DivisionRules.Divide(who, Value.Fixnum(x), Value.Fixnum(y), kind).Remainder.Bits;

    private static Value Both(long first, long second) => MultipleValues.Of(Value.Fixnum(first), Value.Fixnum(second));

    private static Value Split(Int128 wide) => Both((long)wide, (long)((wide - (long)wide) >> Width));
}
