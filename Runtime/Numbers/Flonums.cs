namespace Sickle.Numerics;

/// <summary>(rnrs arithmetic flonums). Outside its real domain, a function gives NaN.</summary>
internal static class Flonums
{
    private const Traits Chains = Traits.Foldable | Traits.Chains;
    private const Traits Folds = Traits.Foldable | Traits.FoldsLeft;

    [Primitive("flonum?", Traits.Pure)]
    public static bool IsFlonum(Value x) => x.IsFlonum;

    [Primitive("real->flonum", Traits.Foldable)]
    public static double FromReal(Who who, Value x) => Number.ToDouble(Require.Real(who, x));

    [Primitive("fixnum->flonum", Traits.Foldable)]
    public static double FromFixnum(long x) => x;

    [Primitive("fl=?", Chains)]
    [Primitive("fl=", Chains | Traits.Alias)]
    public static bool AreEqual(double x, double y) => x == y;

    [Primitive("fl<?", Chains)]
    [Primitive("fl<", Chains | Traits.Alias)]
    public static bool IsLess(double x, double y) => x < y;

    [Primitive("fl>?", Chains)]
    [Primitive("fl>", Chains | Traits.Alias)]
    public static bool IsGreater(double x, double y) => x > y;

    [Primitive("fl<=?", Chains)]
    [Primitive("fl<=", Chains | Traits.Alias)]
    public static bool IsAtMost(double x, double y) => x <= y;

    [Primitive("fl>=?", Chains)]
    [Primitive("fl>=", Chains | Traits.Alias)]
    public static bool IsAtLeast(double x, double y) => x >= y;

    [Primitive("flzero?", Traits.Foldable)]
    public static bool IsZero(double x) => x == 0;

    [Primitive("flpositive?", Traits.Foldable)]
    public static bool IsPositive(double x) => x > 0;

    [Primitive("flnegative?", Traits.Foldable)]
    public static bool IsNegative(double x) => x < 0;

    [Primitive("flmax", Folds)]
    public static double Max(double x, double y) => Math.Max(x, y);

    [Primitive("flmin", Folds)]
    public static double Min(double x, double y) => Math.Min(x, y);

    [Primitive("flinteger?", Traits.Foldable)]
    public static bool IsInteger(double x) => double.IsInteger(x);

    [Primitive("flodd?", Traits.Foldable)]
    public static bool IsOdd(Who who, double x) => double.IsOddInteger(Require.Integer(who, Value.Flonum(x)).AsFlonum);

    [Primitive("fleven?", Traits.Foldable)]
    public static bool IsEven(Who who, double x) => !IsOdd(who, x);

    [Primitive("flfinite?", Traits.Foldable)]
    public static bool IsFinite(double x) => double.IsFinite(x);

    [Primitive("flinfinite?", Traits.Foldable)]
    public static bool IsInfinite(double x) => double.IsInfinity(x);

    [Primitive("flnan?", Traits.Foldable)]
    public static bool IsNaN(double x) => double.IsNaN(x);

    [Primitive("fl+", Traits.Foldable)]
    public static double EmptySum() => 0;

    [Primitive("fl*", Traits.Foldable)]
    public static double EmptyProduct() => 1;

    [Primitive("fl+", Traits.Foldable)]
    [Primitive("fl*", Traits.Foldable)]
    [Primitive("flmax", Traits.Foldable)]
    [Primitive("flmin", Traits.Foldable)]
    public static double Only(double x) => x;

    [Primitive("fl+", Folds)]
    public static double Add(double x, double y) => x + y;

    [Primitive("fl-", Folds)]
    public static double Subtract(double x, double y) => x - y;

    [Primitive("fl*", Folds)]
    public static double Multiply(double x, double y) => x * y;

    [Primitive("fl/", Folds)]
    public static double Divide(double x, double y) => x / y;

    [Primitive("fl-", Traits.Foldable)]
    public static double Negate(double x) => -x;

    [Primitive("fl/", Traits.Foldable)]
    public static double Invert(double x) => 1 / x;

    [Primitive("flabs", Traits.Foldable)]
    public static double Abs(double x) => Math.Abs(x);

    [Primitive("fldiv", Traits.Foldable)]
    public static double Div(double x, double y) => DivisionRules.Divide(x, y, DivisionKind.Euclidean).Quotient;

    [Primitive("flmod", Traits.Foldable)]
    public static double Mod(double x, double y) => DivisionRules.Divide(x, y, DivisionKind.Euclidean).Remainder;

    [Primitive("fldiv-and-mod")]
    public static Value DivAndMod(double x, double y) => Both(DivisionRules.Divide(x, y, DivisionKind.Euclidean));

    [Primitive("fldiv0", Traits.Foldable)]
    public static double Div0(double x, double y) => DivisionRules.Divide(x, y, DivisionKind.Centred).Quotient;

    [Primitive("flmod0", Traits.Foldable)]
    public static double Mod0(double x, double y) => DivisionRules.Divide(x, y, DivisionKind.Centred).Remainder;

    [Primitive("fldiv0-and-mod0")]
    public static Value Div0AndMod0(double x, double y) => Both(DivisionRules.Divide(x, y, DivisionKind.Centred));

    [Primitive("flnumerator", Traits.Foldable)]
    public static double Numerator(Who who, double x) =>
        double.IsFinite(x) ? Exactness.Numerator(who, Value.Flonum(x)).AsFlonum : x;

    [Primitive("fldenominator", Traits.Foldable)]
    public static double Denominator(Who who, double x) =>
        double.IsFinite(x) ? Exactness.Denominator(who, Value.Flonum(x)).AsFlonum : double.IsNaN(x) ? x : 1;

    [Primitive("flfloor", Traits.Foldable)]
    public static double Floor(double x) => Math.Floor(x);

    [Primitive("flceiling", Traits.Foldable)]
    public static double Ceiling(double x) => Math.Ceiling(x);

    [Primitive("fltruncate", Traits.Foldable)]
    public static double Truncate(double x) => Math.Truncate(x);

    [Primitive("flround", Traits.Foldable)]
    public static double Round(double x) => Math.Round(x);

    [Primitive("flexp", Traits.Foldable)]
    public static double Exp(double x) => Math.Exp(x);

    [Primitive("fllog", Traits.Foldable)]
    public static double Log(double x) => Math.Log(x);

    [Primitive("fllog", Traits.Foldable)]
    public static double Log(double x, double radix) =>
        radix == 2 ? Math.Log2(x) : radix == 10 ? Math.Log10(x) : Math.Log(x) / Math.Log(radix);

    [Primitive("flsin", Traits.Foldable)]
    public static double Sin(double x) => Math.Sin(x);

    [Primitive("flcos", Traits.Foldable)]
    public static double Cos(double x) => Math.Cos(x);

    [Primitive("fltan", Traits.Foldable)]
    public static double Tan(double x) => Math.Tan(x);

    [Primitive("flasin", Traits.Foldable)]
    public static double Asin(double x) => Math.Asin(x);

    [Primitive("flacos", Traits.Foldable)]
    public static double Acos(double x) => Math.Acos(x);

    [Primitive("flatan", Traits.Foldable)]
    public static double Atan(double x) => Math.Atan(x);

    [Primitive("flatan", Traits.Foldable)]
    public static double Atan(double y, double x) => Math.Atan2(y, x);

    [Primitive("flsqrt", Traits.Foldable)]
    public static double Sqrt(double x) => Math.Sqrt(x);

    [Primitive("flexpt", Traits.Foldable)]
    public static double Expt(double x, double power) => Math.Pow(x, power);

    private static Value Both((double Quotient, double Remainder) results) =>
        MultipleValues.Of(Value.Flonum(results.Quotient), Value.Flonum(results.Remainder));
}
