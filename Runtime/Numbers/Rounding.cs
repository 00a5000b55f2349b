namespace Sickle.Numerics;

/// <summary>Rounds real numbers to integers of the same exactness.</summary>
internal static class Rounding
{
    [Primitive("floor", Traits.Foldable)]
    public static Value Floor(Value x) =>
        x.IsFlonum ? Value.Flonum(Math.Floor(x.AsFlonum)) : Whole("floor", x, DivisionKind.Floor);

    [Primitive("ceiling", Traits.Foldable)]
    public static Value Ceiling(Value x) => x.IsFlonum ? Value.Flonum(Math.Ceiling(x.AsFlonum))
        : x.Ref is Ratio ? Integers.Add(Floor(x), Number.One) : Require.Real("ceiling", x);

    [Primitive("truncate", Traits.Foldable)]
    public static Value Truncate(Value x) =>
        x.IsFlonum ? Value.Flonum(Math.Truncate(x.AsFlonum)) : Whole("truncate", x, DivisionKind.Truncate);

    [Primitive("round", Traits.Foldable)]
    public static Value Round(Value x)
    {
        if (x.IsFlonum)
        {
            return Value.Flonum(Math.Round(x.AsFlonum));
        }

        // Centred division rounds halves up; they should go to the even neighbour.
        var nearest = Whole("round", x, DivisionKind.Centred);
        var isHalf = x.Ref is Ratio ratio && ratio.Denominator.Is(Value.Fixnum(2));
        return isHalf && Integers.IsOdd(nearest) ? Integers.Subtract(nearest, Number.One) : nearest;
    }

    private static Value Whole(Who who, Value x, DivisionKind kind) => x.Ref is Ratio ratio
        ? DivisionRules.Divide(who, ratio.Numerator, ratio.Denominator, kind).Quotient
        : Require.Real(who, x);
}
