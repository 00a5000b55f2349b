using static Sickle.Numerics.Number;

namespace Sickle.Numerics;

/// <summary>Compares numbers. An exact operand is never rounded, so the comparisons are transitive.</summary>
internal static class NumberOrder
{
    private const Traits Chains = Traits.Foldable | Traits.Chains;

    [Primitive("=", Chains)]
    public static bool AreEqual(Value x, Value y) =>
        x.IsFixnum && y.IsFixnum ? x.Bits == y.Bits
        : x.IsFlonum && y.IsFlonum ? x.AsFlonum == y.AsFlonum
        : AreOthersEqual(x, y);

    [Primitive("<", Chains)]
    public static bool IsLess(Value x, Value y) => x.IsFixnum && y.IsFixnum ? x.Bits < y.Bits
        : x.IsFlonum && y.IsFlonum ? x.AsFlonum < y.AsFlonum : Compare("<", x, y) < 0;

    [Primitive(">", Chains)]
    public static bool IsGreater(Value x, Value y) => x.IsFixnum && y.IsFixnum ? x.Bits > y.Bits
        : x.IsFlonum && y.IsFlonum ? x.AsFlonum > y.AsFlonum : Compare(">", x, y) > 0;

    [Primitive("<=", Chains)]
    public static bool IsAtMost(Value x, Value y) => x.IsFixnum && y.IsFixnum ? x.Bits <= y.Bits
        : x.IsFlonum && y.IsFlonum ? x.AsFlonum <= y.AsFlonum : Compare("<=", x, y) <= 0;

    [Primitive(">=", Chains)]
    public static bool IsAtLeast(Value x, Value y) => x.IsFixnum && y.IsFixnum ? x.Bits >= y.Bits
        : x.IsFlonum && y.IsFlonum ? x.AsFlonum >= y.AsFlonum : Compare(">=", x, y) >= 0;

    [Primitive("=", Traits.Foldable)]
    public static bool IsLoneNumber(Who who, Value x) => IsNumber(Require.AnyNumber(who, x));

    [Primitive("<", Traits.Foldable)]
    [Primitive(">", Traits.Foldable)]
    [Primitive("<=", Traits.Foldable)]
    [Primitive(">=", Traits.Foldable)]
    public static bool IsLoneReal(Who who, Value x) => IsReal(Require.Real(who, x));

    [Primitive("max", Traits.Foldable)]
    [Primitive("min", Traits.Foldable)]
    public static Value Only(Who who, Value x) => Require.Real(who, x);

    [Primitive("max", Traits.Foldable | Traits.FoldsLeft)]
    public static Value Max(Value x, Value y) =>
        x.IsFixnum && y.IsFixnum ? Value.Fixnum(Math.Max(x.Bits, y.Bits)) : Extreme("max", x, y, 1);

    [Primitive("min", Traits.Foldable | Traits.FoldsLeft)]
    public static Value Min(Value x, Value y) =>
        x.IsFixnum && y.IsFixnum ? Value.Fixnum(Math.Min(x.Bits, y.Bits)) : Extreme("min", x, y, -1);

    /// <summary>A double with the sign of x - y, or NaN if they are unordered.</summary>
    public static double Compare(Who who, Value x, Value y)
    {
        if (IsDouble(x) && IsDouble(y))
        {
            var (left, right) = (ToDouble(x), ToDouble(y));
            return left == right ? 0 : left - right;
        }

        (x, y) = (Require.Real(who, x), Require.Real(who, y));
        return x.IsFlonum ? -CompareExact(y, x.AsFlonum)
            : y.IsFlonum ? CompareExact(x, y.AsFlonum)
            : Rationals.Compare(x, y);
    }

    private static bool IsDouble(Value x) => x.IsFlonum || (x.IsFixnum && FloatConversion.IsSafe(x.Bits));

    private static double CompareExact(Value x, double y) =>
        double.IsFinite(y) ? Rationals.Compare(x, FloatConversion.Exact(y)) : -y;

    private static bool AreOthersEqual(Value x, Value y)
    {
        var ((a, b), (c, d)) = (Parts(Require.AnyNumber("=", x)), Parts(Require.AnyNumber("=", y)));
        return a.IsFlonum || c.IsFlonum ? Compare("=", a, c) == 0 && Compare("=", b, d) == 0 : AreEqv(x, y);
    }

    private static Value Extreme(Who who, Value x, Value y, int direction)
    {
        (x, y) = (Require.Real(who, x), Require.Real(who, y));
        return !x.IsFlonum && !y.IsFlonum ? (Rationals.Compare(x, y) == direction ? x : y)
            : Value.Flonum(direction > 0 ? Math.Max(ToDouble(x), ToDouble(y)) : Math.Min(ToDouble(x), ToDouble(y)));
    }
}
