namespace Sickle.Primitives;

/// <summary>Chez Scheme's comparisons also take one argument, which passes if it is equal to itself.</summary>
internal static class LoneComparisons
{
    [Primitive("fx=", Traits.Foldable)]
    [Primitive("fx<", Traits.Foldable)]
    [Primitive("fx>", Traits.Foldable)]
    [Primitive("fx<=", Traits.Foldable)]
    [Primitive("fx>=", Traits.Foldable)]
    public static bool OfFixnum(long _) => true;

    [Primitive("fl=", Traits.Foldable)]
    [Primitive("fl<", Traits.Foldable)]
    [Primitive("fl>", Traits.Foldable)]
    [Primitive("fl<=", Traits.Foldable)]
    [Primitive("fl>=", Traits.Foldable)]
    public static bool OfFlonum(double x) => !double.IsNaN(x);

    [Primitive("chez:char=?", Traits.Foldable)]
    [Primitive("chez:char<?", Traits.Foldable)]
    [Primitive("chez:char>?", Traits.Foldable)]
    [Primitive("chez:char<=?", Traits.Foldable)]
    [Primitive("chez:char>=?", Traits.Foldable)]
    [Primitive("chez:char-ci=?", Traits.Foldable)]
    [Primitive("chez:char-ci<?", Traits.Foldable)]
    [Primitive("chez:char-ci>?", Traits.Foldable)]
    [Primitive("chez:char-ci<=?", Traits.Foldable)]
    [Primitive("chez:char-ci>=?", Traits.Foldable)]
    public static bool OfCharacter(CodePoint _) => true;

    [Primitive("chez:string=?")]
    [Primitive("chez:string<?")]
    [Primitive("chez:string>?")]
    [Primitive("chez:string<=?")]
    [Primitive("chez:string>=?")]
    [Primitive("chez:string-ci=?")]
    [Primitive("chez:string-ci<?")]
    [Primitive("chez:string-ci>?")]
    [Primitive("chez:string-ci<=?")]
    [Primitive("chez:string-ci>=?")]
    public static bool OfString(SchemeString _) => true;
}
