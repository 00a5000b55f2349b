namespace Sickle.Numerics;

/// <summary>Arithmetic on "cflonums": flonums and inexact complex numbers.</summary>
internal static class ComplexFlonums
{
    private const Traits Folds = Traits.Foldable | Traits.FoldsLeft;

    [Primitive("cflonum?", Traits.Pure)]
    public static bool IsCflonum(Value z) => z.IsFlonum || z.Ref is ComplexNumber { Real.IsFlonum: true };

    [Primitive("fl-make-rectangular", Traits.Foldable)]
    public static Value Make(double real, double imaginary) => Number.InexactComplex(real, imaginary);

    [Primitive("cfl-real-part", Traits.Foldable)]
    public static double RealPart(Who who, Value z) => ComplexFunctions.From(Checked(who, z)).Real;

    [Primitive("cfl-imag-part", Traits.Foldable)]
    public static double ImaginaryPart(Who who, Value z) => ComplexFunctions.From(Checked(who, z)).Imaginary;

    [Primitive("cfl=", Traits.Foldable)]
    public static bool IsLone(Who who, Value z) => AreEqual(who, z, z);

    [Primitive("cfl=", Traits.Foldable | Traits.Chains)]
    public static bool AreEqual(Who who, Value x, Value y) => NumberOrder.AreEqual(Checked(who, x), Checked(who, y));

    [Primitive("cfl+", Traits.Foldable)]
    public static double EmptySum() => 0;

    [Primitive("cfl*", Traits.Foldable)]
    public static double EmptyProduct() => 1;

    [Primitive("cfl+", Traits.Foldable)]
    [Primitive("cfl*", Traits.Foldable)]
    public static Value Checked(Who who, Value z) => IsCflonum(z) ? z : throw Violation.WrongType(who, z, "a cflonum");

    [Primitive("cfl-", Traits.Foldable)]
    public static Value Negate(Who who, Value z) => Arithmetic.Negate(Checked(who, z));

    [Primitive("cfl/", Traits.Foldable)]
    public static Value Invert(Who who, Value z) => Divide(who, 1.0, z);

    [Primitive("cfl+", Folds)]
    public static Value Add(Who who, Value x, Value y) => Arithmetic.Add(Checked(who, x), Checked(who, y));

    [Primitive("cfl-", Folds)]
    public static Value Subtract(Who who, Value x, Value y) => Arithmetic.Subtract(Checked(who, x), Checked(who, y));

    [Primitive("cfl*", Folds)]
    public static Value Multiply(Who who, Value x, Value y) => Arithmetic.Multiply(Checked(who, x), Checked(who, y));

    [Primitive("cfl/", Folds)]
    public static Value Divide(Who who, Value x, Value y) => Arithmetic.Divide(Checked(who, x), Checked(who, y));

    [Primitive("cfl-conjugate", Traits.Foldable)]
    public static Value Conjugate(Who who, Value z) => NumberExtensions.Conjugate(who, Checked(who, z));

    [Primitive("cfl-magnitude-squared", Traits.Foldable)]
    public static double MagnitudeSquared(Who who, Value z) =>
        NumberExtensions.MagnitudeSquared(who, Checked(who, z)).AsFlonum;
}
