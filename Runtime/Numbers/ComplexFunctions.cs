using System.Numerics;

namespace Sickle.Numerics;

/// <summary>
/// The inexact complex functions whose branch cuts must respect the sign of zero, after Kahan's "Branch Cuts for
/// Complex Elementary Functions". System.Numerics has the others.
/// </summary>
internal static class ComplexFunctions
{
    public static Complex From(Value number) => number.Ref is ComplexNumber z
        ? new(Number.ToDouble(z.Real), Number.ToDouble(z.Imaginary))
        : new(Number.ToDouble(number), 0);

    public static Value ToValue(Complex z) => Number.InexactComplex(z.Real, z.Imaginary);

    public static Complex Sqrt(double x, double y)
    {
        var root = Complex.Sqrt(new Complex(x, Math.Abs(y)));
        return new(root.Real, Math.CopySign(root.Imaginary, y));
    }

    public static Complex Asin(Complex z)
    {
        var (below, above) = (Sqrt(1 - z.Real, -z.Imaginary), Sqrt(1 + z.Real, z.Imaginary));
        return new(Math.Atan2(z.Real, (below * above).Real), Math.Asinh((Complex.Conjugate(below) * above).Imaginary));
    }

    public static Complex Acos(Complex z)
    {
        var (below, above) = (Sqrt(1 - z.Real, -z.Imaginary), Sqrt(1 + z.Real, z.Imaginary));
        return new(2 * Math.Atan2(below.Real, above.Real), Math.Asinh((Complex.Conjugate(above) * below).Imaginary));
    }

    public static Complex Atan(Complex z)
    {
        var (x, y) = (z.Real, z.Imaginary);
        return new(
            (Math.Atan2(x, 1 - y) + Math.Atan2(x, 1 + y)) / 2,
            double.IsInfinity(y) ? Math.CopySign(0, y)
            : Math.Atanh(2 * y / (1 + (x * x) + (y * y))) is var small && Math.Abs(small) < 1
                ? small / 2
                : Math.Log(double.Hypot(x, y + 1) / double.Hypot(x, y - 1)) / 2);
    }
}
