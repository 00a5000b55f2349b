using System.Globalization;
using System.Text;
using Sickle.Numerics;
using Sickle.Reading;

namespace Sickle.Printing;

/// <summary>Spells the values that hold no others.</summary>
internal static class AtomPrinter
{
    public static string ToString(Value value, PrintStyle style, PrintOptions options)
    {
        var isBare = (style & PrintStyle.Display) != 0;
        var isR7rs = (style & PrintStyle.R7rs) != 0;
        return value.Ref switch
        {
            null when options.Radix == 10 => value.Bits.ToString(CultureInfo.InvariantCulture),
            Symbol symbol => isBare ? symbol.Name : SymbolSpelling.ToString(symbol, isR7rs, options),
            SchemeString text => isBare ? text.ToString() : Quoted(text.Chars, '"', isR7rs, options),
            Tag[] when value.IsChar => isBare
                ? char.ConvertFromUtf32((int)value.AsChar)
                : $@"#\{CharacterName((int)value.AsChar, isR7rs, options)}",
            Tag[] when !value.IsFlonum => Constant(value),
            _ when Number.IsNumber(value) => options.HasPlainNumbers
                ? NumberPrinter.ToString(value)
                : NumberSpelling.ToString(value, hasPrefix: !isBare, options),
            _ when value.AsBytevector is { } bytes =>
                VectorSpelling.Numbers(isR7rs ? "u8" : "vu8", bytes, octet => Value.Fixnum(octet), style, options),
            long[] fixnums => VectorSpelling.Numbers("vfx", fixnums, Value.Fixnum, style, options),
            double[] flonums => VectorSpelling.Numbers("vfl", flonums, Value.Flonum, style, options),
            UniformVector vector => VectorSpelling.Uniform(vector, style, options),
            Keyword keyword when !isBare => "#:" + SymbolSpelling.Spell(keyword.Name, isR7rs, options),
            var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
        };
    }

    private static string Constant(Value value) =>
        value.IsBoolean ? (value.IsTrue ? "#t" : "#f")
        : value.IsNil ? "()"
        : value.IsEof ? "#!eof"
        : value.IsVoid ? "#<void>"
        : "#<unassigned>";

    private static string CharacterName(int character, bool isR7rs, PrintOptions options) => character switch
    {
        _ when options.UsesCharacterNames => CharacterNames.NameOf(character) ?? Unnamed(character, options),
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
        _ => Unnamed(character, options),
    };

    private static string Unnamed(int character, PrintOptions options) =>
        character == ' ' || NeedsEscape(character, options) ? $"x{Hex(character)}" : char.ConvertFromUtf32(character);

    private static bool NeedsEscape(int character, PrintOptions options) => character < ' '
        || (character >= 0x7F && (character is < 0xA0 or Lexicon.LineSeparator || options.EscapesUnicode));

    private static string Hex(int character) => character.ToString("X", CultureInfo.InvariantCulture);

    public static string Quoted(int[] characters, char delimiter, bool isR7rs, PrintOptions options)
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
                Append(text, character, NeedsEscape(character, options));
            }
        }

        return text.Append(delimiter).ToString();
    }

    public static void Append(StringBuilder text, int character, bool isEscaped) =>
        _ = isEscaped ? text.Append(@"\x").Append(Hex(character)).Append(';')
            : character <= char.MaxValue ? text.Append((char)character)
            : text.Append(char.ConvertFromUtf32(character));
}
