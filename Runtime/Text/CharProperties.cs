using System.Globalization;
using System.Text;
using static System.Globalization.UnicodeCategory;

namespace Sickle.Text;

/// <summary>Unicode's derived properties: .NET's general categories, plus the exceptions that Unicode lists.</summary>
internal static class CharProperties
{
    public const int AsciiLimit = 0x80;

    // In the order of UnicodeCategory.
    private const string CategoryNames = "LuLlLtLmLoMnMcMeNdNlNoZsZlZpCcCfCsCoPcPdPsPePiPfPoSmScSkSoCn";

    public static bool IsAscii(ReadOnlySpan<int> text) => !text.ContainsAnyExceptInRange(0, AsciiLimit - 1);

    public static UnicodeCategory Category(int character) => CharUnicodeInfo.GetUnicodeCategory(character);

    public static string CategoryName(int character) => CategoryNames.Substring(2 * (int)Category(character), 2);

    public static bool IsAlphabetic(int character) =>
        character < AsciiLimit ? char.IsAsciiLetter((char)character) : IsWideAlphabetic(character);

    public static bool IsUppercase(int character) => character < AsciiLimit
        ? char.IsAsciiLetterUpper((char)character)
        : Category(character) == UppercaseLetter || Listed.Uppercase.Contains(character);

    public static bool IsLowercase(int character) => character < AsciiLimit
        ? char.IsAsciiLetterLower((char)character)
        : Category(character) == LowercaseLetter || Listed.Lowercase.Contains(character);

    public static bool IsTitlecase(int character) => Category(character) == TitlecaseLetter;

    public static bool IsCased(int character) =>
        IsLowercase(character) || IsUppercase(character) || IsTitlecase(character);

    public static bool IsCaseIgnorable(int character) =>
        Category(character) is NonSpacingMark or EnclosingMark or Format or ModifierLetter or ModifierSymbol
        || Listed.WordMedial.Contains(character);

    public static bool IsWhitespace(int character) => character <= char.MaxValue && char.IsWhiteSpace((char)character);

    public static bool IsNumeric(int character) => character < AsciiLimit
        ? char.IsAsciiDigit((char)character)
        : Rune.GetNumericValue(new Rune(character)) != -1;

    public static bool IsDecimalDigit(int character) => Category(character) == DecimalDigitNumber;

    private static bool IsWideAlphabetic(int character) =>
        Category(character) is <= OtherLetter or LetterNumber || Listed.Alphabetic.Contains(character);

    private static class Listed
    {
        public static readonly CodePointSet Alphabetic, Uppercase, Lowercase, WordMedial;

        // An explicit constructor runs at first use and no sooner, so ASCII text never loads the file.
        static Listed()
        {
            var file = new UcdFile("Properties");
            Alphabetic = file.Set("OtherAlphabetic");
            Uppercase = file.Set("OtherUppercase");
            Lowercase = file.Set("OtherLowercase");
            WordMedial = file.Set("WordMedial");
        }
    }
}
