using static Sickle.Numerics.Number;

namespace Sickle.Numerics;

/// <summary>Builds complex numbers and takes them apart.</summary>
internal static class ComplexParts
{
    [Primitive("make-rectangular", Traits.Foldable)]
    public static Value MakeRectangular(Who who, Value real, Value imaginary) =>
        Complex(Require.Real(who, real), Require.Real(who, imaginary));

    [Primitive("make-polar", Traits.Foldable)]
    public static Value MakePolar(Who who, Value magnitude, Value angle) =>
        Polar(Require.Real(who, magnitude), Require.Real(who, angle));

    [Primitive("real-part", Traits.Foldable)]
    public static Value RealPart(Who who, Value z) => Parts(Require.AnyNumber(who, z)).Real;

    [Primitive("imag-part", Traits.Foldable)]
    public static Value ImaginaryPart(Who who, Value z) => Parts(Require.AnyNumber(who, z)).Imaginary;

    [Primitive("magnitude", Traits.Foldable)]
    public static Value Magnitude(Who who, Value number) => Require.AnyNumber(who, number).Ref switch
    {
        ComplexNumber { IsExact: true } z =>
            Powers.Sqrt(Arithmetic.Add(Arithmetic.Square(z.Real), Arithmetic.Square(z.Imaginary))),
        ComplexNumber z => Value.Flonum(double.Hypot(z.Real.AsFlonum, z.Imaginary.AsFlonum)),
        _ => Arithmetic.Abs(number),
    };

    [Primitive("angle", Traits.Foldable)]
    public static Value Angle(Who who, Value z)
    {
        var (real, imaginary) = Parts(Require.AnyNumber(who, z));
        return IsExactZero(z) ? Zero : Transcendentals.Atan(who, imaginary, real);
    }
}
