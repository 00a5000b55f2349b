using System.Globalization;
using System.Numerics;
using System.Reflection;
using Sickle.Compiler.Clr.Metadata;
using Sickle.Compiler.Clr.Stubs;

namespace Sickle.Compiler.Clr.Resolution;

/// <summary>A way to pass an argument. Of two overloads, the one whose arguments cost less wins.</summary>
internal sealed record Conversion(Step Step, int Cost);

/// <summary>Decides whether, and how well, an argument fits a type.</summary>
internal sealed class Conversions(TypeCatalog catalog)
{
    public const int Supertype = 50;

    private const int Exact = 0, Widening = 10, Checked = 40, UserDefined = 60, Narrowing = 70, Last = 100;
    private const int FirstReal = 13;

    /// <summary>In order of preference, integers first, each with the range of the integers that it holds.</summary>
    private static readonly (Type Type, double Least, double Most)[] Numbers =
    [
        (typeof(sbyte), -128, 127), (typeof(byte), 0, 255), (typeof(short), -32768, 32767), (typeof(ushort), 0, 65535),
        (typeof(int), int.MinValue, int.MaxValue), (typeof(uint), 0, uint.MaxValue),
        (typeof(long), long.MinValue, long.MaxValue), (typeof(ulong), 0, ulong.MaxValue),
        (typeof(nint), long.MinValue, long.MaxValue), (typeof(nuint), 0, ulong.MaxValue),
        (typeof(Int128), -1.7e38, 1.7e38), (typeof(UInt128), 0, 3.4e38),
        (typeof(BigInteger), double.NegativeInfinity, double.PositiveInfinity),
        (typeof(double), double.MinValue, double.MaxValue), (typeof(decimal), -7.9e28, 7.9e28),
        (typeof(float), float.MinValue, float.MaxValue), (typeof(Half), -65504, 65504),
    ];

    public Conversion? Find(Argument argument, Type target) =>
        Standard(argument, target) ?? ByOperator(argument, target);

    /// <summary>A constant of metadata, such as the default of a parameter.</summary>
    public Step Constant(Type type, object? raw) => raw switch
    {
        null or DBNull or Missing => new Constant(type, null),
        _ when type.Is(typeof(Nullable<>)) =>
            new Invoke(type.GetConstructors()[0], null, [Constant(type.WithoutNullable(), raw)]),
        not string when !type.IsValueType => new Boxed(Constant(catalog[raw.GetType()], raw), type),
        decimal number when decimal.GetBits(number) is var bits =>
            Construct(type, bits[0], bits[1], bits[2], decimal.IsNegative(number), number.Scale),
        DateTime time => Construct(type, time.Ticks),
        _ => new Constant(type, raw),
    };

    private static int NumberRank(Type type) => Array.FindIndex(Numbers, number => type.Is(number.Type));

    private static int? NumberCost(Argument argument, int from, int to)
    {
        if (from >= FirstReal)
        {
            return to < FirstReal ? null : (Numbers[to].Type == typeof(double) ? Widening : Narrowing) + to;
        }

        var (least, most) = (Numbers[to].Least, Numbers[to].Most);
        return least <= Numbers[from].Least && most >= Numbers[from].Most ? Widening + to
            : argument.Literal is { } literal && (double)literal.To<BigInteger>() is var n && (n < least || n > most)
                ? null
            : Narrowing + Numbers.Length - to;
    }

    private Invoke Construct(Type type, params object[] parts)
    {
        var types = Array.ConvertAll(parts, part => catalog[part.GetType()]);
        return new Invoke(type.GetConstructor(types)!, null, [.. types.Zip(parts, Constant)]);
    }

    private Conversion? Standard(Argument argument, Type target)
    {
        var direct = new Converted(argument.Index, target);
        return argument switch
        {
            _ when !target.IsStorable() => null,
            { IsNull: true } => target.AllowsNull() && (argument.Type is null || target.IsAssignableFrom(argument.Type))
                ? new(new Constant(target, null), argument.Type == target ? Exact : Supertype)
                : null,
            _ when target.Is(typeof(Value)) => new(direct, argument.IsUnknown ? Exact : Supertype - 1),
            { IsUnknown: true } => new(direct, target.Is(typeof(object)) ? Exact + 1 : Checked),
            { Type: { } source } => Typed(argument, source, target),
            _ when target.Is(typeof(object)) => new(direct, Supertype),
            { Arities: { } arities } =>
                ProcedureCost(arities, argument.Returns, target) is { } cost ? new(direct, cost) : null,
            _ => Datum(argument.Literal!.Value, direct),
        };
    }

    private static Conversion? Typed(Argument argument, Type source, Type target)
    {
        var direct = new Converted(argument.Index, target);
        Step own = argument.Literal?.Ref is SchemeString text
            ? new Constant(source, text.ToString())
            : new Converted(argument.Index, source);
        var (from, to) = (source.WithoutNullable(), target.WithoutNullable());
        if (from == to)
        {
            return source == target ? new(own, Exact) : new(direct, Exact + 1);
        }

        if ((NumberRank(from), NumberRank(to)) is ( >= 0 and var fromRank, >= 0 and var toRank))
        {
            return NumberCost(argument, fromRank, toRank) is { } cost ? new(direct, cost) : null;
        }

        return !target.IsValueType && target.IsAssignableFrom(from)
            ? new(source.IsValueType ? new Boxed(own, target) : own, Supertype)
            : argument.Literal is { IsFalse: true } && target.AllowsNull() ? new(new Constant(target, null), Last)
            : argument.Literal is { IsChar: true } && to.Is(typeof(System.Text.Rune)) ? new(direct, Widening)
            : null;
    }

    private int? ProcedureCost(int[] arities, Type? returns, Type target)
    {
        if (target.CallbackSignature() is not { ReturnType: var wanted } signature)
        {
            return target.Is(typeof(Procedure)) ? Exact : null;
        }

        return Arity.Select(arities, signature.GetParameters().Length) < 0 ? null : ResultCost(returns, wanted);
    }

    // A delegate that keeps the result is preferred, and then one that lets the procedure await without blocking.
    private int ResultCost(Type? returns, Type wanted) =>
        wanted.Is(typeof(void)) ? Last + 2
        : returns?.Is(wanted) != true && (wanted.Is(typeof(Task)) || wanted.Is(typeof(ValueTask))) ? Last + 1
        : returns?.Is(wanted) != true && (wanted.Is(typeof(Task<>)) || wanted.Is(typeof(ValueTask<>)))
            ? ResultCost(returns, wanted.GenericTypeArguments[0]) - 1
        : Standard(new Argument(0, null!, null) { Type = returns }, wanted)?.Cost ?? Last + 3;

    /// <summary>A quoted symbol, list or vector, or a number that has no .NET type of its own.</summary>
    private Conversion? Datum(Value datum, Converted direct)
    {
        var target = direct.Target.WithoutNullable();
        var isList = Pair.Length(datum) >= 0;
        if (target.IsEnum && (datum.Ref is Symbol || (isList && target.CustomAttributes.Has(typeof(FlagsAttribute)))))
        {
            var flags = Array.ConvertAll(isList ? Pair.ToArray(null, datum) : [datum], name =>
                name.Ref is Symbol symbol && target.GetField(symbol.Name) is { IsLiteral: true } field
                    ? field.GetRawConstantValue()
                    : null);
            var bits = flags.Aggregate(0L, (all, flag) => all | Bits(flag));
            var isWide = Type.GetTypeCode(target) is TypeCode.Int64 or TypeCode.UInt64;
            return flags.Contains(null) ? null : new(Constant(direct.Target, isWide ? bits : (object)(int)bits), Exact);
        }

        var fits = Numerics.Number.IsNumber(datum)
            ? target.Is(typeof(Complex)) || NumberRank(target) >= FirstReal
            : (isList || datum.Ref is Value[]) && typeof(System.Collections.IEnumerable) is var sequence
                && !target.Is(typeof(string)) && target.Supertypes().Any(type => type.Is(sequence));
        return fits ? new(direct, Widening + NumberRank(target)) : null;
    }

    private static long Bits(object? flag) =>
        flag is ulong big ? (long)big : Convert.ToInt64(flag, CultureInfo.InvariantCulture);

    /// <summary>An implicit operator, such as that from a string to a span or to an XName.</summary>
    private Conversion? ByOperator(Argument argument, Type target) => argument is { Type: { } source, IsUnknown: false }
        ? Members.Methods([source, target], "op_Implicit", isStatic: true)
            .Where(method => method.ReturnType == target)
            .Select(method => Standard(argument, method.GetParameters()[0].ParameterType) is { Cost: < Narrowing } inner
                ? new Conversion(new Invoke(method, null, [inner.Step]), inner.Cost)
                : null)
            .OfType<Conversion>()
            .MinBy(conversion => conversion.Cost) is { } best
                ? best with { Cost = UserDefined }
                : null
        : null;
}
