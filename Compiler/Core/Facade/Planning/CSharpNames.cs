using System.Globalization;
using System.Text;

namespace Sickle.Compiler.Facade.Planning;

/// <summary>Turns Scheme names into C# names. Users' code depends on these rules: they must not change.</summary>
internal static class CSharpNames
{
    private const string Separators = "-_./: ";
    private const int LongestName = 200;

    public static string Pascal(string name)
    {
        var prefix = name is [_, .., '?'] ? "Is" : "";
        var stem = name is [_, .., '?' or '!'] ? name[..^1] : name;
        if (stem is ['*', _, .., '*'] or ['<', _, .., '>'] && stem.Any(char.IsLetter))
        {
            stem = stem[1..^1];
        }

        var words = Words(stem.Replace("->", "-to-", StringComparison.Ordinal), keepsSeparators: false);
        var whole = prefix + (words.Length > 0 ? words : Words(stem, keepsSeparators: true));
        return whole.Length == 0 || char.IsDigit(whole[0]) ? $"_{whole}" : whole[..Math.Min(whole.Length, LongestName)];
    }

    /// <summary>Distinct camelCase names, in order.</summary>
    public static ImmutableArray<string> Parameters(IEnumerable<string> names)
    {
        HashSet<string> taken = [];
        return [.. names.Select(Pascal).Select(name => Claim(char.ToLowerInvariant(name[0]) + name[1..], taken))];
    }

    /// <summary>Names the members of one class, in a way that does not depend on their order.</summary>
    /// <param name="names">Distinct Scheme names.</param>
    /// <param name="taken">The C# names in use, to which these are added.</param>
    public static Dictionary<string, string> Assign(IEnumerable<string> names, HashSet<string> taken)
    {
        Dictionary<string, string> assigned = [];
        List<string> displaced = [];
        foreach (var name in names.OrderBy(name => name.Length).ThenBy(name => name, StringComparer.Ordinal))
        {
            if (!taken.Add(assigned[name] = Pascal(name)))
            {
                displaced.Add(name);
            }
        }

        displaced.ForEach(name => assigned[name] = Claim(assigned[name] + (name.EndsWith('!') ? "Bang" : ""), taken));
        return assigned;
    }

    public static string Claim(string name, HashSet<string> taken)
    {
        while (!taken.Add(name))
        {
            name += '_';
        }

        return name;
    }

    private static string Words(string text, bool keepsSeparators)
    {
        var words = new StringBuilder();
        var startsWord = true;
        foreach (var rune in text.EnumerateRunes())
        {
            // C# allows no character beyond U+FFFF in a name.
            var character = rune.IsBmp ? (char)rune.Value : '\0';
            if (char.IsLetterOrDigit(character) || (!startsWord && IsMark(character)))
            {
                words.Append(startsWord ? char.ToUpperInvariant(character) : character);
                startsWord = false;
                continue;
            }

            words.Append(
                keepsSeparators || !Separators.Contains(character, StringComparison.Ordinal) ? Spell(rune) : "");
            startsWord = true;
        }

        return words.ToString();
    }

    private static bool IsMark(char character) =>
        char.GetUnicodeCategory(character) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    private static string Spell(Rune rune) => rune.Value switch
    {
        '+' => "Plus",
        '-' => "Minus",
        '*' => "Star",
        '/' => "Slash",
        '<' => "Less",
        '>' => "Greater",
        '=' => "Equal",
        '!' => "Bang",
        '?' => "Question",
        '$' => "Dollar",
        '%' => "Percent",
        '&' => "And",
        '^' => "Caret",
        '~' => "Tilde",
        '@' => "At",
        ':' => "Colon",
        '.' => "Dot",
        var other => string.Create(CultureInfo.InvariantCulture, $"U{other:X4}"),
    };
}
