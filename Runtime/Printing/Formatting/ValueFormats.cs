using Sickle.Numerics;

namespace Sickle.Printing.Formatting;

/// <summary>The directives that print one argument.</summary>
internal static class ValueFormats
{
    /// <summary>Adds the text, or else returns what is wrong.</summary>
    public static string? Add(FormatOutput output, Settings directive, Value value, PrintOptions options)
    {
        switch (directive.Letter)
        {
            case 'a' or 's' or 'd' when value.IsFixnum && directive is { Values: [], HasColon: false, HasAt: false }
                && options is { Radix: 10, Level: > 0 }:
                output.AddDecimal(value.Bits);
                return null;
            case 'a' or 's' or 'w':
                AddPadded(output, directive, value, options);
                return null;
            case 'c' when value.IsChar:
                output.Add(Character(directive, value, options));
                return null;
            case 'c':
                return "the argument of ~c is not a character";
            case 'r' when directive.Values is [] && Number.IsExactInteger(value):
                output.Add(directive.HasAt
                    ? Numerals.Roman(Number.ToBigInteger(value), isOld: directive.HasColon)
                    : Numerals.English(Number.ToBigInteger(value), isOrdinal: directive.HasColon));
                return null;
            case 'r' when directive.Values is []:
                return "the argument of ~r is not an exact integer";
            case 'r' when directive.Number(0) is < 2 or > 36:
                return "the radix of ~r is not from 2 to 36";
            case 'd' or 'b' or 'o' or 'x' or 'r':
                AddInteger(output, directive, value, options);
                return null;
            case var _ when Number.IsReal(value):
                RealFormats.Add(output, directive, Number.ToDouble(value));
                return null;
            default:
                return $"the argument of ~{directive.Letter} is not a real number";
        }
    }

    /// <summary><c>~width,step,least,padding a</c></summary>
    private static void AddPadded(FormatOutput output, Settings directive, Value value, PrintOptions options)
    {
        var start = output.Length;
        if (directive.Letter == 'a' && value.Ref is SchemeString text)
        {
            output.Add(text.Chars);
        }
        else
        {
            var style = directive.Letter == 'a' ? PrintStyle.Display : PrintStyle.Write;
            options = directive.HasColon ? options with { Gensyms = GensymStyle.Bare } : options;
            output.Add(Printer.ToString(value, style, options));
        }

        if (directive.Values.Length > 0)
        {
            var count = Columns.Padding(directive, output.Length - start);
            output.Insert(directive.HasAt ? start : output.Length, directive.Character(3) ?? ' ', count);
        }
    }

    private static string Character(Settings directive, Value character, PrintOptions options)
    {
        var code = (int)character.AsChar;
        return !directive.HasColon
            ? Printer.ToString(character, directive.HasAt ? PrintStyle.Write : PrintStyle.Display, options)
            : Reading.CharacterNames.NameOf(code) is { } name ? $"<{name}>"
            : code < ' ' ? $"^{(char)(code + '@')}"
            : char.ConvertFromUtf32(code);
    }

    /// <summary><c>~width,padding,separator,group d</c>. Anything but an integer is displayed in the radix.</summary>
    private static void AddInteger(FormatOutput output, Settings directive, Value value, PrintOptions options)
    {
        var radix = directive.Letter switch { 'd' => 10, 'x' => 16, 'o' => 8, 'b' => 2, _ => directive.Number(0) }
            ?? 10;
        var (start, first) = (output.Length, directive.Letter == 'r' ? 1 : 0);
        if (Number.IsExactInteger(value))
        {
            var digits = NumberPrinter.ToString(value, radix);
            var size = digits.AsSpan().TrimStart('-');
            var group = directive.HasColon ? directive.Number(first + 3) ?? 3 : size.Length;
            var leading = (size.Length - 1) % group + 1;
            output.Add(digits[0] == '-' ? "-" : directive.HasAt ? "+" : "");
            output.Add(size[..leading]);
            for (var next = leading; next < size.Length; next += group)
            {
                output.Repeat(directive.Character(first + 2) ?? ',', 1);
                output.Add(size.Slice(next, group));
            }
        }
        else
        {
            output.Add(Printer.ToString(value, PrintStyle.Display, options with { Radix = radix }));
        }

        output.AlignRight(start, directive.Number(first) ?? 0, directive.Character(first + 1) ?? ' ');
    }
}
