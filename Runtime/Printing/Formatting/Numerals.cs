using System.Globalization;
using System.Numerics;
using System.Text;

namespace Sickle.Printing.Formatting;

/// <summary>Integers in English words and in Roman numerals. One that is out of range stays in digits.</summary>
internal static class Numerals
{
    private static readonly string[] Small =
    [
        "zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve",
        "thirteen", "fourteen", "fifteen", "sixteen", "seventeen", "eighteen", "nineteen",
    ];

    private static readonly string[] Tens =
        ["twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety"];

    private static readonly (int Size, string Name)[] Groups =
        [(1_000_000, "million"), (1000, "thousand"), (100, "hundred")];

    private static readonly (int Size, string Letters)[] RomanDigits =
    [
        (1000, "M"), (900, "CM"), (500, "D"), (400, "CD"), (100, "C"), (90, "XC"), (50, "L"), (40, "XL"), (10, "X"),
        (9, "IX"), (5, "V"), (4, "IV"), (1, "I"),
    ];

    public static string English(BigInteger integer, bool isOrdinal)
    {
        var size = BigInteger.Abs(integer);
        if (size >= 1_000_000_000)
        {
            var suffix = (int)(size % 100) is >= 11 and <= 13 ? "th"
                : (int)(size % 10) switch { 1 => "st", 2 => "nd", 3 => "rd", _ => "th" };
            return integer.ToString("N0", CultureInfo.InvariantCulture) + (isOrdinal ? suffix : "");
        }

        var words = (integer.Sign < 0 ? "minus " : "") + Cardinal((int)size);
        var last = words.AsSpan().LastIndexOfAny(' ', '-') + 1;
        return isOrdinal ? words[..last] + Ordinal(words[last..]) : words;
    }

    /// <summary>The old style never subtracts: 4 is IIII.</summary>
    public static string Roman(BigInteger integer, bool isOld)
    {
        if (integer < 1 || integer >= (isOld ? 5000 : 4000))
        {
            return integer.ToString(CultureInfo.InvariantCulture);
        }

        var (text, rest) = (new StringBuilder(), (int)integer);
        foreach (var (size, letters) in RomanDigits.Where(digit => !isOld || digit.Letters.Length == 1))
        {
            text.Insert(text.Length, letters, rest / size);
            rest %= size;
        }

        return text.ToString();
    }

    private static string Cardinal(int number)
    {
        foreach (var (size, name) in Groups)
        {
            // From 1100 to 1999, a number is counted in hundreds, like a year.
            if (number >= size && (size == 100 || number is < 1100 or >= 2000))
            {
                return $"{Cardinal(number / size)} {name}{(number % size == 0 ? "" : " " + Cardinal(number % size))}";
            }
        }

        return number < 20 ? Small[number] : Tens[number / 10 - 2] + (number % 10 == 0 ? "" : "-" + Small[number % 10]);
    }

    private static string Ordinal(string word) => word switch
    {
        "one" => "first",
        "two" => "second",
        "three" => "third",
        "five" => "fifth",
        "eight" => "eighth",
        "nine" => "ninth",
        "twelve" => "twelfth",
        [.. var stem, 'y'] => stem + "ieth",
        _ => word + "th",
    };
}
