using System.Numerics;
using static Sickle.Numerics.ComplexFunctions;
using static Sickle.Numerics.Number;

namespace Sickle.Numerics;

/// <summary>The hyperbolic functions and their inverses. The complex ones are circular functions, rotated.</summary>
internal static class Hyperbolics
{
    [Primitive("sinh", Traits.Foldable)]
    public static Value Sinh(Who who, Value z) => IsExactZero(z) ? z
        : IsReal(z) ? Math.Sinh(ToDouble(z))
        : Rotated(who, z, System.Numerics.Complex.Sin);

    [Primitive("cosh", Traits.Foldable)]
    public static Value Cosh(Who who, Value z) => IsExactZero(z) ? One
        : IsReal(z) ? Math.Cosh(ToDouble(z))
        : ToValue(System.Numerics.Complex.Cos(TimesI(who, z)));

    [Primitive("tanh", Traits.Foldable)]
    public static Value Tanh(Who who, Value z) => IsExactZero(z) ? z
        : IsReal(z) ? Math.Tanh(ToDouble(z))
        : Rotated(who, z, System.Numerics.Complex.Tan);

    [Primitive("asinh", Traits.Foldable)]
    public static Value Asinh(Who who, Value z) => IsExactZero(z) ? z
        : IsReal(z) ? Math.Asinh(ToDouble(z))
        : Rotated(who, z, Asin);

    [Primitive("acosh", Traits.Foldable)]
    public static Value Acosh(Who who, Value z)
    {
        var point = From(Require.AnyNumber(who, z));
        if (IsReal(z) && point.Real is not < 1)
        {
            return z.Is(One) ? Zero : Math.Acosh(point.Real);
        }

        var angle = Acos(point);
        return InexactComplex(Math.Abs(angle.Imaginary), Math.CopySign(angle.Real, point.Imaginary));
    }

    [Primitive("atanh", Traits.Foldable)]
    public static Value Atanh(Who who, Value z) => IsExactZero(z) ? z
        : z is { IsFixnum: true, Bits: 1 or -1 } ? throw Require.Undefined(who, z)
        : IsReal(z) && ToDouble(z) is not (< -1 or > 1) ? Math.Atanh(ToDouble(z))
        : Rotated(who, z, Atan);

    // Swapping the parts, instead of multiplying, keeps the signs of zeros.
    private static Complex TimesI(Who who, Value z)
    {
        var point = From(Require.AnyNumber(who, z));
        return new(-point.Imaginary, point.Real);
    }

    /// <summary>-i f(iz).</summary>
    private static Value Rotated(Who who, Value z, Func<Complex, Complex> circular)
    {
        var image = circular(TimesI(who, z));
        return InexactComplex(image.Imaginary, -image.Real);
    }
}
