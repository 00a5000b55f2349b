using System.Numerics;
using Sickle.Compiler.Diagnostics;
using Sickle.Compiler.Expansion;

namespace Sickle.Compiler.Facade.Planning;

/// <summary>Reads the types in a signature. Each method reports what is wrong by throwing.</summary>
internal sealed class TypeParser(Func<SyntaxObject, RecordClass?> findRecord)
{
    private const int DeepestType = 32;
    private const int LongestTuple = 7;
    private const int MostDelegateParameters = 16;

    private static readonly Dictionary<string, Type> Named = new()
    {
        ["bool"] = typeof(bool),
        ["char"] = typeof(char),
        ["string"] = typeof(string),
        ["object"] = typeof(object),
        ["sbyte"] = typeof(sbyte),
        ["byte"] = typeof(byte),
        ["short"] = typeof(short),
        ["ushort"] = typeof(ushort),
        ["int"] = typeof(int),
        ["uint"] = typeof(uint),
        ["long"] = typeof(long),
        ["ulong"] = typeof(ulong),
        ["nint"] = typeof(nint),
        ["nuint"] = typeof(nuint),
        ["float"] = typeof(float),
        ["double"] = typeof(double),
        ["decimal"] = typeof(decimal),
        ["Half"] = typeof(Half),
        ["Int128"] = typeof(Int128),
        ["UInt128"] = typeof(UInt128),
        ["BigInteger"] = typeof(BigInteger),
        ["Complex"] = typeof(Complex),
        ["Rune"] = typeof(System.Text.Rune),
        ["Value"] = typeof(Value),
        ["Procedure"] = typeof(Procedure),
        ["Action"] = typeof(Action),
        ["Guid"] = typeof(Guid),
        ["DateTime"] = typeof(DateTime),
        ["DateTimeOffset"] = typeof(DateTimeOffset),
        ["DateOnly"] = typeof(DateOnly),
        ["TimeOnly"] = typeof(TimeOnly),
        ["TimeSpan"] = typeof(TimeSpan),
        ["Task"] = typeof(Task),
        ["CancellationToken"] = typeof(CancellationToken),
    };

    private static readonly Dictionary<string, Type> Generic = new()
    {
        ["List"] = typeof(List<>),
        ["IList"] = typeof(IList<>),
        ["IReadOnlyList"] = typeof(IReadOnlyList<>),
        ["ICollection"] = typeof(ICollection<>),
        ["IReadOnlyCollection"] = typeof(IReadOnlyCollection<>),
        ["IEnumerable"] = typeof(IEnumerable<>),
        ["Dictionary"] = typeof(Dictionary<,>),
        ["IDictionary"] = typeof(IDictionary<,>),
        ["IReadOnlyDictionary"] = typeof(IReadOnlyDictionary<,>),
        ["Predicate"] = typeof(Predicate<>),
        ["Comparison"] = typeof(Comparison<>),
        ["Task"] = typeof(Task<>),
    };

    private static readonly string[] Constructors = ["array", "nullable", "tuple", "Func"];

    /// <summary>The type of a parameter or a variable. Only here can a reference type be nullable.</summary>
    public HostType Parameter(SyntaxObject type) =>
        Operand(type, "nullable") is { } operand && Parse(operand, 1) is { Definition.IsValueType: false } reference
            ? reference with { IsOptional = true }
            : Parse(type, 0);

    public HostType Result(SyntaxObject type) =>
        type.Name?.Name == "void" ? new HostType(typeof(void))
        : Operand(type, "Task") is { } result ? new HostType(typeof(Task<>), Parameter(result))
        : Parameter(type);

    public HostType Element(SyntaxObject type) => Parse(type, 1);

    /// <summary>The T of <c>(keyword T)</c>.</summary>
    public static SyntaxObject? Operand(SyntaxObject type, string keyword) =>
        type.ToList() is [var head, var operand] && head.Name?.Name == keyword ? operand : null;

    private static ExpansionException Malformed(SyntaxObject type, string expected) =>
        new(SignatureErrors.MalformedType(type, expected));

    private static ExpansionException Unknown(SyntaxObject name) => new(SignatureErrors.UnknownType(
        name,
        NearestName.Find(name.Name!, Named.Keys.Concat(Generic.Keys).Concat(Constructors).Select(Symbol.Intern))
            ?.Name));

    private static HostType Family(string name, ImmutableArray<HostType> arguments) =>
        new(typeof(object).Assembly.GetType($"System.{name}`{arguments.Length}")!, arguments);

    private HostType Parse(SyntaxObject type, int depth)
    {
        if (type.IsIdentifier)
        {
            return Simple(type);
        }

        if (depth > DeepestType || type.ToList() is not [{ Name.Name: var name } head, .. var operands])
        {
            throw Malformed(type, depth > DeepestType ? "a type that is nested less deeply" : "a type");
        }

        ImmutableArray<HostType> Arguments(int least, int most) => operands.Length >= least && operands.Length <= most
            ? [.. operands.Select(operand => Parse(operand, depth + 1))]
            : throw Malformed(
                type, $"{name} with {(least == most ? "" : $"{least} to ")}{Conditions.Wording.Count(most, "type")}");

        return name switch
        {
            "array" => Arguments(1, 1)[0].AsArray(),
            "tuple" => Family("ValueTuple", Arguments(2, LongestTuple)),
            "Func" => Family(name, Arguments(1, MostDelegateParameters + 1)),
            "Action" => Family(name, Arguments(1, MostDelegateParameters)),
            "nullable" => Arguments(1, 1) is [{ Definition.IsValueType: true } inner]
                    && inner.Definition != typeof(Nullable<>)
                ? new HostType(typeof(Nullable<>), inner)
                : throw new ExpansionException(
                    SignatureErrors.Misplaced(type, "a nullable reference type", "a whole parameter or result")),
            "params" => throw new ExpansionException(SignatureErrors.Misplaced(type, "params", "the last parameter")),
            _ when Generic.TryGetValue(name, out var open) && open.GetGenericArguments().Length is var count =>
                new HostType(open, Arguments(count, count)),
            _ => throw (Named.ContainsKey(name) ? Malformed(type, $"{name} with no type arguments") : Unknown(head)),
        };
    }

    private HostType Simple(SyntaxObject type) => type.Name!.Name switch
    {
        _ when findRecord(type) is { } record => HostType.Of(record),
        var name when Named.TryGetValue(name, out var known) => new HostType(known),
        "void" => throw new ExpansionException(SignatureErrors.Misplaced(type, "void", "the result of a procedure")),
        var name when Generic.ContainsKey(name) || Constructors.Contains(name) =>
            throw Malformed(type, $"({name} type ...)"),
        _ => throw Unknown(type),
    };
}
