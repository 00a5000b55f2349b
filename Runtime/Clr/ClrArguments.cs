using System.Runtime.CompilerServices;

namespace Sickle.Clr;

/// <summary>
/// Converts the arguments of a call of a .NET member. A failure is an assertion that names the member.
/// </summary>
internal static class ClrArguments
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T To<T>(Value value, string member) =>
        typeof(T) == typeof(Value) ? (T)(object)value
        : typeof(T) == typeof(int) && value.IsFixnum && (int)value.Bits == value.Bits ? (T)(object)(int)value.Bits
        : typeof(T) == typeof(long) && value.IsFixnum ? (T)(object)value.Bits
        : typeof(T) == typeof(double) && value.IsFlonum ? (T)(object)value.AsFlonum
        : typeof(T) == typeof(bool) && value.IsBoolean ? (T)(object)value.IsTrue
        : typeof(T) != typeof(object) && value.Ref is T same ? same
        : Convert<T>(value, member);

    /// <summary>The object whose member is used, which must not be null.</summary>
    public static T Receiver<T>(T? item, string member) =>
        item ?? throw Violation.Assertion(member, "the object is null");

    /// <summary>The box that a structure is in, so that its members change it in place.</summary>
    public static object Box<T>(Value value, string member) => value.Ref is T ? value.Ref : To<T>(value, member)!;

    /// <summary>For a type that an array of <typeparamref name="TItem"/> has: a list or a vector is copied.</summary>
    public static TSequence Sequence<TSequence, TItem>(Value value, string member) =>
        value.Ref is not TSequence && Items(value) is { } items
            ? (TSequence)(object)Array.ConvertAll(items, item => To<TItem>(item, member))
            : To<TSequence>(value, member);

    /// <summary>A lone argument for a <c>params</c> array is either all the items or the only one.</summary>
    public static TItem[] OneOrMany<TItem>(Value value, string member) =>
        value.Ref is TItem[] || Items(value) is not null
            ? Sequence<TItem[], TItem>(value, member)
            : [To<TItem>(value, member)];

    public static Procedure? AsProcedure(Value value) => value.Ref as Procedure;

    /// <summary>Whether a value is an instance of the type, or is what one becomes in Scheme.</summary>
    public static bool Is<T>(Value value)
    {
        var type = Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T);
        if (type.IsEnum)
        {
            return !value.IsFixnum && ClrEnums.Parse(type, value) is not null;
        }

        return Type.GetTypeCode(type) switch
        {
            TypeCode.Single or TypeCode.Double => value.IsFlonum,
            >= TypeCode.SByte and <= TypeCode.Decimal => Numerics.Number.IsReal(value) && !value.IsFlonum
                && TryConvert<T>(value, out _),
            _ when type == typeof(System.Numerics.BigInteger) => value.IsFixnum || value.Ref is T,
            _ => type == typeof(Value) || type == typeof(object) || (value.To<object>() is T and not Value),
        };
    }

    private static Value[]? Items(Value value) =>
        value.Ref as Value[] ?? (Pair.Length(value) >= 0 ? Pair.ToArray(null, value) : null);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static T Convert<T>(Value value, string member)
    {
        if (typeof(T) == typeof(string) && value.Ref is SchemeString text)
        {
            return (T)(object)text.ToString();
        }

        var type = Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T);
        if (value.IsFalse && default(T) is null && type != typeof(object) && type != typeof(bool))
        {
            return default!;
        }

        return type.IsEnum ? (T)(ClrEnums.Parse(type, value) ?? throw Mismatch())
            : !type.IsValueType && value.To<object>() is T natural and not Value ? natural
            : (type != typeof(bool) || value.IsBoolean) && TryConvert<T>(value, out var converted) ? converted
            : throw Mismatch();

        SchemeException Mismatch() => Violation.Assertion(member, $"cannot convert to {type}", value);
    }

    private static bool TryConvert<T>(Value value, out T converted)
    {
        try
        {
            converted = value.To<T>();
            return true;
        }
        catch (Exception failure) when (failure is InvalidCastException or OverflowException)
        {
            converted = default!;
            return false;
        }
    }
}
