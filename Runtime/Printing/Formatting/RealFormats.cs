using System.Globalization;

namespace Sickle.Printing.Formatting;

/// <summary>The directives for real numbers: <c>~f</c>, <c>~e</c>, <c>~g</c> and <c>~$</c>.</summary>
internal static class RealFormats
{
    public static void Add(FormatOutput output, Settings directive, double real)
    {
        if (!double.IsFinite(real))
        {
            var start = output.Length;
            var (width, padding) = directive.Letter switch { '$' => (2, 3), 'f' => (0, 4), _ => (0, 5) };
            output.Add(Value.Flonum(real).ToString());
            output.AlignRight(start, directive.Number(width) ?? 0, directive.Character(padding) ?? ' ');
            return;
        }

        var sign = double.IsNegative(real) ? "-" : directive.HasAt ? "+" : "";
        Action<FormatOutput, Settings, string, FlonumDigits> add = directive.Letter switch
        {
            'f' => AddFixed,
            'e' => AddExponential,
            'g' => AddGeneral,
            _ => AddMoney,
        };
        add(output, directive, sign, FlonumDigits.Of(real));
    }

    /// <summary><c>~width,places,scale,overflow,padding f</c></summary>
    private static void AddFixed(FormatOutput output, Settings directive, string sign, FlonumDigits size)
    {
        var (width, places) = (directive.Number(0), directive.Number(1));
        var isZero = size.IsZero;
        size = size.Scaled(directive.Number(2) ?? 0);
        var room = width - sign.Length - Math.Max(size.Point, 0) - 1;
        var most = places ?? Math.Max(room ?? size.Places, size.Point > 0 || isZero ? 0 : 1);
        size = size.Rounded(most);
        var fraction = size.Fraction(places is null ? Math.Max(size.Places, width is null || most > 0 ? 1 : 0) : most);
        var start = output.Length;
        output.Add(Join(sign, isZero ? "0" : size.Whole, fraction, width));
        Fit(output, start, width, directive.Character(3), directive.Character(4));
    }

    /// <summary><c>~width,places,exponent-digits,scale,overflow,padding,marker e</c></summary>
    private static void AddExponential(FormatOutput output, Settings directive, string sign, FlonumDigits size)
    {
        var (width, places, scale) = (directive.Number(0), directive.Number(1), directive.Number(3) ?? 1);
        var power = size.IsZero ? 0 : size.Point - scale;
        size = size.Scaled(-power);
        var room = width - sign.Length - Math.Max(scale, 1) - 2 - Exponent(power, directive.Number(2)).Length;
        var most = Math.Max(places - Math.Max(scale - 1, 0) ?? room ?? size.Places, Math.Max(1 - scale, 0));
        size = size.Rounded(most);
        if (!size.IsZero && size.Point > scale)
        {
            (size, power) = (size.Scaled(-1), power + 1);
        }

        var exponent = Exponent(power, directive.Number(2));
        var fraction = size.Fraction(places is null ? Math.Max(size.Places, width is null || most > 0 ? 1 : 0) : most);
        var start = output.Length;
        output.Add(Join(sign, size.IsZero ? "0" : size.Whole, fraction, width - exponent.Length - 1));
        output.Repeat(directive.Character(6) ?? 'e', 1);
        output.Add(exponent);
        var isExponentTooLong = exponent.Length - 1 > directive.Number(2);
        Fit(output, start, width, directive.Character(4), directive.Character(5), isExponentTooLong);
    }

    /// <summary>Takes the parameters of <c>~e</c>, but is like <c>~f</c> for a number of moderate size.</summary>
    private static void AddGeneral(FormatOutput output, Settings directive, string sign, FlonumDigits size)
    {
        var digits = directive.Number(1) ?? Math.Max(size.Digits.Length, Math.Min(size.IsZero ? 1 : size.Point, 7));
        var places = digits - (size.IsZero ? 1 : size.Rounded(Math.Max(digits, 1) - size.Point).Point);
        if (places < 0 || places > digits || (digits == 0 && !size.IsZero && size.Digits[0] >= '5'))
        {
            AddExponential(output, directive, sign, size);
            return;
        }

        var gap = directive.Number(0) is null ? 0 : directive.Number(2) + 2 ?? 4;
        var width = directive.Number(0) is { } whole ? Value.Fixnum(whole - gap) : Value.False;
        Value[] rest = [.. directive.Values.Skip(4).Take(2)];
        AddFixed(output, directive.With([width, Value.Fixnum(places), Value.False, .. rest]), sign, size);
        output.Repeat(' ', gap);
    }

    /// <summary><c>~places,whole-digits,width,padding $</c></summary>
    private static void AddMoney(FormatOutput output, Settings directive, string sign, FlonumDigits size)
    {
        var places = directive.Number(0) ?? 2;
        size = size.Rounded(places);
        var start = output.Length;
        output.Add($"{sign}{size.Whole.PadLeft(directive.Number(1) ?? 1, '0')}.{size.Fraction(places)}");
        var count = (directive.Number(2) ?? 0) - (output.Length - start);
        output.Insert(directive.HasColon ? start + sign.Length : start, directive.Character(3) ?? ' ', count);
    }

    private static string Exponent(int power, int? digits) => (power < 0 ? "-" : "+")
        + Math.Abs(power).ToString(CultureInfo.InvariantCulture).PadLeft(digits ?? 0, '0');

    /// <summary>A zero before the point is left out if there is no room for it.</summary>
    private static string Join(string sign, string whole, string fraction, int? width) =>
        $"{sign}{(whole is "" && !(sign.Length + 1 + fraction.Length >= width) ? "0" : whole)}.{fraction}";

    private static void Fit(FormatOutput output, int start, int? width, int? overflow, int? padding, bool fails = false)
    {
        if (width is { } columns && overflow is { } filler && (fails || output.Length - start > columns))
        {
            output.Length = start;
            output.Repeat(filler, columns);
        }

        output.AlignRight(start, width ?? 0, padding ?? ' ');
    }
}
