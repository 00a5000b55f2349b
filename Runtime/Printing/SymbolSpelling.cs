using System.Text;
using Sickle.Numerics;
using Sickle.Reading;

namespace Sickle.Printing;

/// <summary>Spells symbols so that they read back.</summary>
internal static class SymbolSpelling
{
    public static string ToString(Symbol symbol, bool isR7rs, PrintOptions options)
    {
        var name = Spell(symbol.Name, isR7rs, options);
        return !symbol.IsGensym ? name : options.Gensyms switch
        {
            GensymStyle.Full => $"#{{{name} {Spell(symbol.UniqueName, isR7rs, options)}}}",
            GensymStyle.Marked => "#:" + name,
            GensymStyle.Suffixed => Spell($"{symbol.Name}.{Suffix(symbol.UniqueName)}", isR7rs, options),
            _ => name,
        };
    }

    public static string Spell(string name, bool isR7rs, PrintOptions options) =>
        options.AllowsExtendedIdentifiers && IsExtended(name) && (!options.EscapesUnicode || Ascii.IsValid(name)) ? name
        : isR7rs ? R7rs(name, options)
        : R6rs(name, options);

    /// <summary>Of a name that this process made, the count after its long key is enough.</summary>
    private static string Suffix(string uniqueName) =>
        uniqueName.LastIndexOf('-') is > 0 and var hyphen && uniqueName[..hyphen] == Gensyms.ProcessKey
            ? uniqueName[(hyphen + 1)..]
            : uniqueName;

    private static bool IsExtended(string name) => name is "{" or "}"
        || (name is not ("" or ".") && AreAllSubsequent(name) && !NumberParser.TryParseExtended(name, 10, out _));

    private static string R6rs(string name, PrintOptions options)
    {
        if (name.Length == 0)
        {
            return "||";
        }

        var isPeculiar = Lexicon.IsPeculiar(name);
        if ((isPeculiar || Lexicon.IsInitial(First(name))) && AreAllSubsequent(name) && !options.EscapesUnicode)
        {
            return name;
        }

        var text = new StringBuilder();
        foreach (var rune in name.EnumerateRunes())
        {
            var isAllowed = text.Length > 0 || isPeculiar
                ? Lexicon.IsSubsequent(rune.Value)
                : Lexicon.IsInitial(rune.Value);
            AtomPrinter.Append(text, rune.Value, !isAllowed || (options.EscapesUnicode && !rune.IsAscii));
        }

        return text.ToString();
    }

    private static string R7rs(string name, PrintOptions options) =>
        name.Length > 0 && AreAllSubsequent(name) && (Lexicon.IsInitial(First(name)) || IsR7rsPeculiar(name))
        && (!options.EscapesUnicode || Ascii.IsValid(name))
            ? name
            : AtomPrinter.Quoted(SchemeString.From(name).Chars, '|', isR7rs: true, options);

    /// <summary>Whether a name that starts with a sign or a dot is unlike the start of a number.</summary>
    private static bool IsR7rsPeculiar(ReadOnlySpan<char> name) => name switch
    {
        "+" or "-" => true,
        ['.', var next, ..] => !Lexicon.IsDigit(next),
        ['+' or '-', '.', .. var rest] => rest is [not (>= '0' and <= '9'), ..],
        ['+' or '-', .. var rest] => !Lexicon.IsDigit(rest[0]) && rest is not ("i" or "I")
            && !rest.StartsWith("inf.0", StringComparison.OrdinalIgnoreCase)
            && !rest.StartsWith("nan.0", StringComparison.OrdinalIgnoreCase),
        _ => false,
    };

    private static int First(string name) => Rune.TryGetRuneAt(name, 0, out var rune) ? rune.Value : 0;

    private static bool AreAllSubsequent(string name)
    {
        foreach (var rune in name.EnumerateRunes())
        {
            if (!Lexicon.IsSubsequent(rune.Value))
            {
                return false;
            }
        }

        return true;
    }
}
