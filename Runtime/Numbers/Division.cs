using static Sickle.Numerics.DivisionKind;
using static Sickle.Numerics.DivisionRules;

namespace Sickle.Numerics;

/// <summary>The generic procedures that divide to a whole quotient.</summary>
internal static class Division
{
    [Primitive("quotient", Traits.Foldable)]
    [Primitive("truncate-quotient", Traits.Foldable)]
    public static Value Quotient(Who who, Value x, Value y) =>
        IsPlain(x, y) ? Value.Fixnum(x.Bits / y.Bits) : Divide(who, x, y, Truncate).Quotient;

    [Primitive("remainder", Traits.Foldable)]
    [Primitive("truncate-remainder", Traits.Foldable)]
    public static Value Remainder(Who who, Value x, Value y) =>
        IsPlain(x, y) ? Value.Fixnum(x.Bits % y.Bits) : Divide(who, x, y, Truncate).Remainder;

    [Primitive("truncate/")]
    public static Value TruncateBoth(Who who, Value x, Value y) => Both(Divide(who, x, y, Truncate));

    [Primitive("floor-quotient", Traits.Foldable)]
    public static Value FloorQuotient(Who who, Value x, Value y) =>
        IsPlain(x, y) ? Value.Fixnum(FloorQuotient(x.Bits, y.Bits)) : Divide(who, x, y, Floor).Quotient;

    [Primitive("modulo", Traits.Foldable)]
    [Primitive("floor-remainder", Traits.Foldable)]
    public static Value Modulo(Who who, Value x, Value y) =>
        IsPlain(x, y) ? Value.Fixnum(FloorRemainder(x.Bits, y.Bits)) : Divide(who, x, y, Floor).Remainder;

    [Primitive("floor/")]
    public static Value FloorBoth(Who who, Value x, Value y) => Both(Divide(who, x, y, Floor));

    [Primitive("div", Traits.Foldable)]
    public static Value Div(Who who, Value x, Value y) =>
        IsPlain(x, y) ? Value.Fixnum(FloorQuotient(x.Bits, y.Bits)) : Divide(who, x, y, Euclidean).Quotient;

    [Primitive("mod", Traits.Foldable)]
    public static Value Mod(Who who, Value x, Value y) =>
        IsPlain(x, y) ? Value.Fixnum(FloorRemainder(x.Bits, y.Bits)) : Divide(who, x, y, Euclidean).Remainder;

    [Primitive("div-and-mod")]
    public static Value DivAndMod(Who who, Value x, Value y) => Both(Divide(who, x, y, Euclidean));

    [Primitive("div0", Traits.Foldable)]
    public static Value Div0(Who who, Value x, Value y) => Divide(who, x, y, Centred).Quotient;

    [Primitive("mod0", Traits.Foldable)]
    public static Value Mod0(Who who, Value x, Value y) => Divide(who, x, y, Centred).Remainder;

    [Primitive("div0-and-mod0")]
    public static Value Div0AndMod0(Who who, Value x, Value y) => Both(Divide(who, x, y, Centred));

    public static long FloorQuotient(long x, long positive) => x >= 0 ? x / positive : ~(~x / positive);

    public static long FloorRemainder(long x, long positive)
    {
        var rest = x % positive;
        return rest + (positive & (rest >> 63));
    }

    private static bool IsPlain(Value x, Value y) => x.IsFixnum && y.IsFixnum && y.Bits > 0;

    private static Value Both((Value Quotient, Value Remainder) results) =>
        MultipleValues.Of(results.Quotient, results.Remainder);
}
