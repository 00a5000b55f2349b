using System.Globalization;
using System.Text;
using Sickle.Numerics;
using Sickle.Reading;

namespace Sickle.Printing;

/// <summary>Spells the values that hold no others.</summary>
internal static class AtomPrinter
{
    public static string ToString(Value value, PrintStyle style)
    {
        var isBare = (style & PrintStyle.Display) != 0;
        var isR7rs = (style & PrintStyle.R7rs) != 0;
        return value.Ref switch
        {
            null => value.Bits.ToString(CultureInfo.InvariantCulture),
            Symbol symbol => isBare ? symbol.Name : isR7rs ? R7rsSymbol(symbol.Name) : R6rsSymbol(symbol.Name),
            SchemeString text => isBare ? text.ToString() : Quoted(text.Chars, '"', isR7rs),
            Tag[] when value.IsChar => isBare
                ? char.ConvertFromUtf32((int)value.AsChar)
                : $@"#\{CharacterName((int)value.AsChar, isR7rs)}",
            Tag[] when !value.IsFlonum => Constant(value),
            _ when Number.IsNumber(value) => NumberPrinter.ToString(value),
            _ when value.AsBytevector is { } bytes => $"{(isR7rs ? "#u8" : "#vu8")}({string.Join(' ', bytes)})",
            long[] fixnums => $"#vfx({string.Join(' ', fixnums.Select(x => ToString(Value.Fixnum(x), style)))})",
            double[] flonums => $"#vfl({string.Join(' ', flonums.Select(x => ToString(Value.Flonum(x), style)))})",
            var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
        };
    }

    private static string Constant(Value value) =>
        value.IsBoolean ? (value.IsTrue ? "#t" : "#f")
        : value.IsNil ? "()"
        : value.IsEof ? "#!eof"
        : value.IsVoid ? "#<void>"
        : "#<unassigned>";

    private static string CharacterName(int character, bool isR7rs) => character switch
    {
        0 => isR7rs ? "null" : "nul",
        '\a' => "alarm",
        '\b' => "backspace",
        '\t' => "tab",
        '\n' => "newline",
        '\v' when !isR7rs => "vtab",
        '\f' when !isR7rs => "page",
        '\r' => "return",
        '\e' => isR7rs ? "escape" : "esc",
        ' ' => "space",
        0x7F => "delete",
        _ => NeedsEscape(character) ? $"x{Hex(character)}" : char.ConvertFromUtf32(character),
    };

    private static bool NeedsEscape(int character) =>
        character is < ' ' or (>= 0x7F and < 0xA0) or Lexicon.LineSeparator;

    private static string Hex(int character) => character.ToString("X", CultureInfo.InvariantCulture);

    private static string Quoted(int[] characters, char delimiter, bool isR7rs)
    {
        var text = new StringBuilder(characters.Length + 2).Append(delimiter);
        foreach (var character in characters)
        {
            if (character == delimiter || character == '\\')
            {
                text.Append('\\').Append((char)character);
            }
            else if (character is >= '\a' and <= '\r' && !(isR7rs && character is '\v' or '\f'))
            {
                text.Append('\\').Append("abtnvfr"[character - '\a']);
            }
            else
            {
                Append(text, character, NeedsEscape(character));
            }
        }

        return text.Append(delimiter).ToString();
    }

    private static void Append(StringBuilder text, int character, bool isEscaped) =>
        _ = isEscaped ? text.Append(@"\x").Append(Hex(character)).Append(';')
            : character <= char.MaxValue ? text.Append((char)character)
            : text.Append(char.ConvertFromUtf32(character));

    private static string R6rsSymbol(string name)
    {
        if (name.Length == 0)
        {
            return "||";
        }

        var isPeculiar = Lexicon.IsPeculiar(name);
        if ((isPeculiar || Lexicon.IsInitial(First(name))) && AreAllSubsequent(name))
        {
            return name;
        }

        var text = new StringBuilder();
        foreach (var rune in name.EnumerateRunes())
        {
            var isAllowed = text.Length > 0 || isPeculiar
                ? Lexicon.IsSubsequent(rune.Value)
                : Lexicon.IsInitial(rune.Value);
            Append(text, rune.Value, !isAllowed);
        }

        return text.ToString();
    }

    private static string R7rsSymbol(string name) =>
        name.Length > 0 && AreAllSubsequent(name) && (Lexicon.IsInitial(First(name)) || IsR7rsPeculiar(name))
            ? name
            : Quoted(SchemeString.From(name).Chars, '|', isR7rs: true);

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
