using Sickle.Text;

namespace Sickle.Primitives;

/// <summary>Case and normalisation of strings.</summary>
internal static class UnicodeStrings
{
    [Primitive("string-upcase")]
    public static SchemeString Upper(SchemeString text) => new(CaseMapping.Upper(text.Chars));

    [Primitive("string-downcase")]
    public static SchemeString Lower(SchemeString text) => new(CaseMapping.Lower(text.Chars));

    [Primitive("string-titlecase")]
    public static SchemeString Title(SchemeString text) => new(CaseMapping.Title(text.Chars));

    [Primitive("string-foldcase")]
    public static SchemeString Fold(SchemeString text) => new(CaseMapping.Fold(text.Chars));

    [Primitive("string-ci=?", Traits.Chains)]
    [Primitive("chez:string-ci=?", Traits.Chains | Traits.Alias)]
    public static bool AreEqualFolded(SchemeString left, SchemeString right) => Compare(left, right) == 0;

    [Primitive("string-ci<?", Traits.Chains)]
    [Primitive("chez:string-ci<?", Traits.Chains | Traits.Alias)]
    public static bool IsLessFolded(SchemeString left, SchemeString right) => Compare(left, right) < 0;

    [Primitive("string-ci>?", Traits.Chains)]
    [Primitive("chez:string-ci>?", Traits.Chains | Traits.Alias)]
    public static bool IsGreaterFolded(SchemeString left, SchemeString right) => Compare(left, right) > 0;

    [Primitive("string-ci<=?", Traits.Chains)]
    [Primitive("chez:string-ci<=?", Traits.Chains | Traits.Alias)]
    public static bool IsAtMostFolded(SchemeString left, SchemeString right) => Compare(left, right) <= 0;

    [Primitive("string-ci>=?", Traits.Chains)]
    [Primitive("chez:string-ci>=?", Traits.Chains | Traits.Alias)]
    public static bool IsAtLeastFolded(SchemeString left, SchemeString right) => Compare(left, right) >= 0;

    [Primitive("string-normalize-nfd")]
    public static SchemeString Nfd(SchemeString text) => new(Normalization.Decompose(text.Chars, compatibility: false));

    [Primitive("string-normalize-nfkd")]
    public static SchemeString Nfkd(SchemeString text) => new(Normalization.Decompose(text.Chars, compatibility: true));

    [Primitive("string-normalize-nfc")]
    public static SchemeString Nfc(SchemeString text) => new(Normalization.Compose(text.Chars, compatibility: false));

    [Primitive("string-normalize-nfkc")]
    public static SchemeString Nfkc(SchemeString text) => new(Normalization.Compose(text.Chars, compatibility: true));

    private static int Compare(SchemeString left, SchemeString right) =>
        CaseMapping.CompareFolded(left.Chars, right.Chars);
}
