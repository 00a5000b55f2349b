using System.Globalization;

namespace Sickle.Clr;

/// <summary>
/// In Scheme an enum is a symbol, a list of symbols for several flags, or an integer if it has no name.
/// </summary>
internal static class ClrEnums
{
    public static Value ToValue(Enum item) => item.ToString() switch
    {
        [var first, ..] when !char.IsLetter(first) && first != '_' =>
            Value.From(Convert.ChangeType(item, item.GetTypeCode(), CultureInfo.InvariantCulture)),
        var names when names.Contains(',', StringComparison.Ordinal) =>
            Pair.List(Array.ConvertAll(names.Split(", "), Symbol.Named)),
        var name => Symbol.Named(name),
    };

    /// <summary>Null if the value is none of the type's.</summary>
    public static object? Parse(Type type, Value value)
    {
        var text = value.Ref switch
        {
            null or System.Numerics.BigInteger => value.ToString(),
            Symbol symbol => symbol.Name,
            _ when Pair.Length(value) >= 0 && type.IsDefined(typeof(FlagsAttribute), inherit: false) => value.IsNil
                ? "0"
                : string.Join(',', Array.ConvertAll(Pair.ToArray(null, value), flag => (flag.Ref as Symbol)?.Name)),
            _ => null,
        };
        return Enum.TryParse(type, text, out var parsed) ? parsed : null;
    }
}
