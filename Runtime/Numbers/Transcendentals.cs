using static Sickle.Numerics.ComplexFunctions;
using static Sickle.Numerics.Number;
using Plane = System.Numerics.Complex;

namespace Sickle.Numerics;

/// <summary>The exponential, logarithmic and trigonometric functions, each exact where it can be.</summary>
internal static class Transcendentals
{
    [Primitive("exp", Traits.Foldable)]
    public static Value Exp(Who who, Value z) =>
        IsExactZero(z) ? One : IsReal(z) ? Value.Flonum(Math.Exp(ToDouble(z))) : ToValue(Plane.Exp(Point(who, z)));

    [Primitive("log", Traits.Foldable)]
    public static Value Log(Who who, Value z)
    {
        if (z.IsFixnum && z.Bits is 0 or 1)
        {
            return z.Bits == 1 ? Zero : throw Require.Undefined(who, z);
        }

        var logOfSize = LogOfSize(ComplexParts.Magnitude(who, z));
        return IsReal(z) && !NumberPredicates.IsNegative(z)
            ? Value.Flonum(logOfSize)
            : InexactComplex(logOfSize, ToDouble(ComplexParts.Angle(who, z)));
    }

    [Primitive("log", Traits.Foldable)]
    public static Value Log(Who who, Value z, Value radix)
    {
        var (top, bottom) = (Log(who, z), Log(who, radix));
        return IsExactZero(bottom) ? throw Require.Undefined(who, z, radix)
            : top.IsFlonum && bottom.IsFlonum && double.IsNormal(ToDouble(z)) && ToDouble(radix) is 2 or 10
                ? Value.Flonum(Flonums.Log(ToDouble(z), ToDouble(radix)))
            : Arithmetic.Divide(top, bottom);
    }

    [Primitive("sin", Traits.Foldable)]
    public static Value Sin(Who who, Value z) =>
        IsExactZero(z) ? z : IsReal(z) ? Value.Flonum(Math.Sin(ToDouble(z))) : ToValue(Plane.Sin(Point(who, z)));

    [Primitive("cos", Traits.Foldable)]
    public static Value Cos(Who who, Value z) =>
        IsExactZero(z) ? One : IsReal(z) ? Value.Flonum(Math.Cos(ToDouble(z))) : ToValue(Plane.Cos(Point(who, z)));

    [Primitive("tan", Traits.Foldable)]
    public static Value Tan(Who who, Value z) =>
        IsExactZero(z) ? z : IsReal(z) ? Value.Flonum(Math.Tan(ToDouble(z))) : ToValue(Plane.Tan(Point(who, z)));

    [Primitive("asin", Traits.Foldable)]
    public static Value Asin(Who who, Value z) => IsExactZero(z) ? z
        : IsSine(z) ? Value.Flonum(Math.Asin(ToDouble(z))) : ToValue(ComplexFunctions.Asin(BesideCut(who, z)));

    [Primitive("acos", Traits.Foldable)]
    public static Value Acos(Who who, Value z) => z.Is(One) ? Zero
        : IsSine(z) ? Value.Flonum(Math.Acos(ToDouble(z))) : ToValue(ComplexFunctions.Acos(BesideCut(who, z)));

    [Primitive("atan", Traits.Foldable)]
    public static Value Atan(Who who, Value z) => Require.AnyNumber(who, z).Ref switch
    {
        ComplexNumber pole when IsExactZero(pole.Real) && Arithmetic.Abs(pole.Imaginary).Is(One) =>
            throw Require.Undefined(who, z),
        ComplexNumber => ToValue(ComplexFunctions.Atan(From(z))),
        _ => IsExactZero(z) ? z : Value.Flonum(Math.Atan(ToDouble(z))),
    };

    [Primitive("atan", Traits.Foldable)]
    public static Value Atan(Who who, Value y, Value x)
    {
        (y, x) = (Require.Real(who, y), Require.Real(who, x));
        if (y.IsFlonum || x.IsFlonum)
        {
            return Value.Flonum(Math.Atan2(ToDouble(y), ToDouble(x)));
        }

        if (IsExactZero(y) && Rationals.Sign(x) >= 0)
        {
            return IsExactZero(x) ? throw Require.Undefined(who, y, x) : Zero;
        }

        var scale = -Math.Max(FloatConversion.BinaryMagnitude(y), FloatConversion.BinaryMagnitude(x));
        return Value.Flonum(Math.Atan2(FloatConversion.Scaled(y, scale), FloatConversion.Scaled(x, scale)));
    }

    private static double LogOfSize(Value size)
    {
        var rounded = ToDouble(size);
        if (size.IsFlonum || double.IsNormal(rounded))
        {
            return Math.Log(rounded);
        }

        var twos = FloatConversion.BinaryMagnitude(size);
        return Math.Log(FloatConversion.Scaled(size, -twos)) + (twos * Math.Log(2));
    }

    private static bool IsSine(Value z) => IsReal(z) && !(Math.Abs(ToDouble(z)) > 1);

    private static Plane Point(Who who, Value z) => From(Require.AnyNumber(who, z));

    // A real above 1 belongs to the lower side of the cut, and one below -1 to the upper.
    private static Plane BesideCut(Who who, Value z) =>
        IsReal(z) && ToDouble(z) > 1 ? new(ToDouble(z), -0.0) : Point(who, z);
}
