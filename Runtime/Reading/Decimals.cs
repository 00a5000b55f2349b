using System.Globalization;

namespace Sickle.Reading;

/// <summary>Decimal fixnums and flonums: the only numbers that the runtime has so far.</summary>
internal static class Decimals
{
    public static bool TryParse(ReadOnlySpan<char> text, out Value number)
    {
        var isFixnum = long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var exact);
        var isFlonum = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var inexact);
        number = isFixnum ? Value.Fixnum(exact) : Value.Flonum(inexact);
        return isFixnum || (isFlonum && text.ContainsAny('.', 'e', 'E'));
    }
}
