using System.Globalization;
using System.Text;

namespace Sickle.Reading;

/// <summary>The classes of characters that the reader and the printer must agree on.</summary>
internal static class Lexicon
{
    public const int NextLine = 0x85;
    public const int LineSeparator = 0x2028;

    public static bool IsDigit(int character) => character is >= '0' and <= '9';

    public static bool IsWhitespace(int character) => character < 0x80
        ? character is ' ' or (>= '\t' and <= '\r')
        : Rune.IsWhiteSpace(new Rune(character));

    public static bool IsLineEnding(int character) => character is '\n' or '\r' or NextLine or LineSeparator;

    public static bool IsIntralineWhitespace(int character) => character is '\t' or ' '
        || (character >= 0x80 && CharUnicodeInfo.GetUnicodeCategory(character) == UnicodeCategory.SpaceSeparator);

    /// <summary>Whether an identifier may start with the character.</summary>
    public static bool IsInitial(int character) => character < 0x80
        ? character is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z')
            or '!' or '$' or '%' or '&' or '*' or '/' or ':' or '<' or '=' or '>' or '?' or '^' or '_' or '~'
        : CharUnicodeInfo.GetUnicodeCategory(character)
            is <= UnicodeCategory.NonSpacingMark or UnicodeCategory.LetterNumber or UnicodeCategory.OtherNumber
            or UnicodeCategory.PrivateUse or UnicodeCategory.ConnectorPunctuation or UnicodeCategory.DashPunctuation
            or (>= UnicodeCategory.OtherPunctuation and <= UnicodeCategory.OtherSymbol);

    /// <summary>Whether an identifier may go on with the character.</summary>
    public static bool IsSubsequent(int character) => IsInitial(character) || (character < 0x80
        ? IsDigit(character) || character is '+' or '-' or '.' or '@'
        : CharUnicodeInfo.GetUnicodeCategory(character) is UnicodeCategory.DecimalDigitNumber
            or UnicodeCategory.SpacingCombiningMark or UnicodeCategory.EnclosingMark);

    /// <summary>Whether R6RS allows the name although its first character is no initial.</summary>
    public static bool IsPeculiar(ReadOnlySpan<char> name) => name is "+" or "-" or "..." or ['-', '>', ..];

    public static bool MayStartNumber(int character) => IsDigit(character) || character is '+' or '-' or '.';

    /// <summary>The scalar value that the hexadecimal digits stand for, or -1.</summary>
    public static int ParseScalar(ReadOnlySpan<char> digits) =>
        int.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var code)
        && Rune.IsValid(code) && char.IsAsciiHexDigit(digits[^1]) ? code : -1;

    /// <summary>The character below 256 that three octal digits stand for, or -1.</summary>
    public static int ParseOctal(ReadOnlySpan<char> digits) =>
        digits is [>= '0' and <= '3', >= '0' and <= '7', >= '0' and <= '7']
            ? ((digits[0] - '0') << 6) | ((digits[1] - '0') << 3) | (digits[2] - '0')
            : -1;

    /// <summary>The character that has the name in either standard, or -1.</summary>
    public static int NamedCharacter(ReadOnlySpan<char> name) => name switch
    {
        "nul" or "null" => 0,
        "alarm" => '\a',
        "backspace" => '\b',
        "tab" => '\t',
        "newline" or "linefeed" => '\n',
        "vtab" => '\v',
        "page" => '\f',
        "return" => '\r',
        "esc" or "escape" => '\e',
        "space" => ' ',
        "delete" => 0x7F,
        _ => -1,
    };
}
