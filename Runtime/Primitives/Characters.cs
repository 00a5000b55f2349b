using System.Text;
using Sickle.Text;

namespace Sickle.Primitives;

internal static class Characters
{
    [Primitive("char?", Traits.Pure)]
    public static bool IsChar(Value value) => value.IsChar;

    [Primitive("char->integer", Traits.Foldable)]
    public static long ToInteger(CodePoint character) => (long)character;

    [Primitive("integer->char", Traits.Foldable)]
    public static CodePoint FromInteger(Who who, Value number) =>
        number.IsFixnum && (ulong)number.Bits is < 0xD800 or (> 0xDFFF and <= 0x10FFFF)
            ? (CodePoint)number.Bits
            : throw Violation.WrongType(who, number, "a Unicode scalar value");

    [Primitive("char=?", Traits.Foldable | Traits.Chains)]
    [Primitive("chez:char=?", Traits.Foldable | Traits.Chains | Traits.Alias)]
    public static bool AreEqual(CodePoint left, CodePoint right) => left == right;

    [Primitive("char<?", Traits.Foldable | Traits.Chains)]
    [Primitive("chez:char<?", Traits.Foldable | Traits.Chains | Traits.Alias)]
    public static bool IsLess(CodePoint left, CodePoint right) => left < right;

    [Primitive("char>?", Traits.Foldable | Traits.Chains)]
    [Primitive("chez:char>?", Traits.Foldable | Traits.Chains | Traits.Alias)]
    public static bool IsGreater(CodePoint left, CodePoint right) => left > right;

    [Primitive("char<=?", Traits.Foldable | Traits.Chains)]
    [Primitive("chez:char<=?", Traits.Foldable | Traits.Chains | Traits.Alias)]
    public static bool IsAtMost(CodePoint left, CodePoint right) => left <= right;

    [Primitive("char>=?", Traits.Foldable | Traits.Chains)]
    [Primitive("chez:char>=?", Traits.Foldable | Traits.Chains | Traits.Alias)]
    public static bool IsAtLeast(CodePoint left, CodePoint right) => left >= right;

    [Primitive("char-ci=?", Traits.Foldable | Traits.Chains)]
    [Primitive("chez:char-ci=?", Traits.Foldable | Traits.Chains | Traits.Alias)]
    public static bool AreEqualFolded(CodePoint left, CodePoint right) => Fold(left) == Fold(right);

    [Primitive("char-ci<?", Traits.Foldable | Traits.Chains)]
    [Primitive("chez:char-ci<?", Traits.Foldable | Traits.Chains | Traits.Alias)]
    public static bool IsLessFolded(CodePoint left, CodePoint right) => Fold(left) < Fold(right);

    [Primitive("char-ci>?", Traits.Foldable | Traits.Chains)]
    [Primitive("chez:char-ci>?", Traits.Foldable | Traits.Chains | Traits.Alias)]
    public static bool IsGreaterFolded(CodePoint left, CodePoint right) => Fold(left) > Fold(right);

    [Primitive("char-ci<=?", Traits.Foldable | Traits.Chains)]
    [Primitive("chez:char-ci<=?", Traits.Foldable | Traits.Chains | Traits.Alias)]
    public static bool IsAtMostFolded(CodePoint left, CodePoint right) => Fold(left) <= Fold(right);

    [Primitive("char-ci>=?", Traits.Foldable | Traits.Chains)]
    [Primitive("chez:char-ci>=?", Traits.Foldable | Traits.Chains | Traits.Alias)]
    public static bool IsAtLeastFolded(CodePoint left, CodePoint right) => Fold(left) >= Fold(right);

    [Primitive("char-upcase", Traits.Foldable)]
    public static CodePoint Upper(CodePoint character) => (CodePoint)CaseMapping.Upper((int)character);

    [Primitive("char-downcase", Traits.Foldable)]
    public static CodePoint Lower(CodePoint character) => (CodePoint)CaseMapping.Lower((int)character);

    [Primitive("char-titlecase", Traits.Foldable)]
    public static CodePoint Title(CodePoint character) => (CodePoint)CaseMapping.Title((int)character);

    [Primitive("char-foldcase", Traits.Foldable)]
    public static CodePoint Fold(CodePoint character) => (CodePoint)CaseMapping.Fold((int)character);

    [Primitive("char-alphabetic?", Traits.Foldable)]
    public static bool IsAlphabetic(CodePoint character) => CharProperties.IsAlphabetic((int)character);

    [Primitive("char-numeric?", Traits.Foldable)]
    public static bool IsNumeric(CodePoint character) => CharProperties.IsNumeric((int)character);

    [Primitive("r7rs:char-numeric?", Traits.Foldable)]
    public static bool IsDecimalDigit(CodePoint character) => CharProperties.IsDecimalDigit((int)character);

    [Primitive("char-whitespace?", Traits.Foldable)]
    public static bool IsWhitespace(CodePoint character) => CharProperties.IsWhitespace((int)character);

    [Primitive("char-upper-case?", Traits.Foldable)]
    public static bool IsUppercase(CodePoint character) => CharProperties.IsUppercase((int)character);

    [Primitive("char-lower-case?", Traits.Foldable)]
    public static bool IsLowercase(CodePoint character) => CharProperties.IsLowercase((int)character);

    [Primitive("char-title-case?", Traits.Foldable)]
    public static bool IsTitlecase(CodePoint character) => CharProperties.IsTitlecase((int)character);

    [Primitive("char-general-category", Traits.Foldable)]
    public static Symbol Category(CodePoint character) => Symbol.Intern(CharProperties.CategoryName((int)character));

    [Primitive("digit-value", Traits.Foldable)]
    public static Value DigitValue(CodePoint character) =>
        IsDecimalDigit(character) ? Value.Fixnum((long)Rune.GetNumericValue(new Rune((int)character))) : Value.False;
}
