using System.Reflection;
using Sickle.Compiler.Clr.Metadata;
using Sickle.Compiler.Clr.Stubs;

namespace Sickle.Compiler.Clr.Resolution;

/// <summary>A method that accepts the arguments.</summary>
/// <param name="Method">With its type arguments, if it is generic.</param>
/// <param name="Steps">One for each parameter.</param>
/// <param name="Passed">For each argument, the type that it becomes and what that costs.</param>
/// <param name="Inconvenience">Settles a tie: it counts expansion, generics and omitted parameters.</param>
internal sealed record Match(
    MethodBase Method, ImmutableArray<Step> Steps, (Type Type, int Cost)[] Passed, int Inconvenience);

/// <summary>Picks among the overloads of a member, much as C# does.</summary>
/// <param name="catalog">The source of the types.</param>
/// <param name="typeArguments">Null to infer them.</param>
internal sealed class Overloads(TypeCatalog catalog, Type[]? typeArguments)
{
    private const int GenericInconvenience = 1000, ExpandedInconvenience = 100;

    private readonly Conversions conversions = new(catalog);

    /// <summary>Whether Scheme can hold its result and supply its parameters, given the right arguments.</summary>
    public static bool IsUsable(MethodBase method)
    {
        try
        {
            return !(method.IsStatic && method.IsAbstract)
                && !method.CallingConvention.HasFlag(CallingConventions.VarArgs)
                && (method is not MethodInfo { ReturnType: var result }
                    || result.Is(typeof(void))
                    || result.WithoutByRef().IsStorable())
                && method.GetParameters().All(parameter => parameter.ParameterType.WithoutByRef() is var type
                    && (type.IsStorable() || (type.IsByRefLike && !parameter.ParameterType.IsByRef)));
        }
        catch (FileNotFoundException)
        {
            // Its signature needs an assembly that is not referenced.
            return false;
        }
    }

    /// <summary>Those that no other beats. More than one is an ambiguity.</summary>
    public static List<Match> Best(List<Match> matches) =>
        matches.FindAll(match => !matches.Exists(other => Beats(other, match))) is { Count: > 0 } best ? best : matches;

    public List<Match> Applicable(IEnumerable<MethodBase> methods, IReadOnlyList<Argument> arguments) =>
    [
        .. methods.Select(method => Try(method, arguments, expands: false) ?? Try(method, arguments, expands: true))
            .OfType<Match>()
    ];

    private static bool Beats(Match a, Match b)
    {
        var verdicts = a.Passed.Zip(b.Passed, Compare).ToList();
        return !verdicts.Exists(verdict => verdict > 0)
            && (verdicts.Exists(verdict => verdict < 0) || a.Inconvenience < b.Inconvenience
                || (a.Inconvenience == b.Inconvenience && IsMoreSpecific(a, b)));
    }

    // An argument of unknown type is no reason to prefer the narrower of two types.
    private static int Compare((Type Type, int Cost) a, (Type Type, int Cost) b) =>
        a.Cost != b.Cost || a.Type == b.Type || a.Cost != Conversions.Supertype ? a.Cost.CompareTo(b.Cost)
        : b.Type.IsAssignableFrom(a.Type) ? -1
        : a.Type.IsAssignableFrom(b.Type) ? 1
        : 0;

    /// <summary>
    /// For the same types, a derived type's member wins, and then a list of T over a T that is a list.
    /// </summary>
    private static bool IsMoreSpecific(Match a, Match b) =>
        a.Passed.Select(passed => passed.Type).SequenceEqual(b.Passed.Select(passed => passed.Type))
        && (a.Method.DeclaringType != b.Method.DeclaringType
            ? b.Method.DeclaringType!.IsAssignableFrom(a.Method.DeclaringType)
            : Detail(a.Method) > Detail(b.Method));

    private static int Detail(MethodBase method) => method is MethodInfo { IsGenericMethod: true } generic
        ? generic.GetGenericMethodDefinition().GetParameters().Sum(parameter => Detail(parameter.ParameterType))
        : 0;

    private static int Detail(Type type) => type.IsGenericParameter ? 0 : 1 + type.GenericTypeArguments.Sum(Detail);

    /// <summary>The type that each argument is passed as; null if there are too many or too few.</summary>
    private static Type[]? Targets(MethodBase method, int count, bool expands)
    {
        var inputs = Array.FindAll(method.GetParameters(), parameter => !parameter.IsOutput());
        var fixedCount = expands ? inputs.Length - 1 : inputs.Length;
        return (expands ? inputs is [.., var last] && last.IsParams() : count <= inputs.Length)
            && inputs.Take(fixedCount).Skip(count).All(parameter => parameter.IsOptional)
            ? [.. Enumerable.Range(0, count).Select(i =>
                i < fixedCount ? inputs[i].ParameterType.WithoutByRef() : inputs[^1].ParameterType.GetElementType()!)]
            : null;
    }

    private Match? Try(MethodBase declared, IReadOnlyList<Argument> arguments, bool expands)
    {
        if (Targets(declared, arguments.Count, expands) is not { } open
            || Close(declared, open, arguments) is not { } method)
        {
            return null;
        }

        var targets = Targets(method, arguments.Count, expands)!;
        var passed = arguments.Zip(targets, conversions.Find).OfType<Conversion>().ToList();
        if (passed.Count < arguments.Count)
        {
            return null;
        }

        var parameters = method.GetParameters();
        var inconvenience = (method.IsGenericMethod ? GenericInconvenience : 0)
            + (expands ? ExpandedInconvenience - parameters.Length : parameters.Length - arguments.Count);
        return new Match(
            method,
            Arrange(parameters, passed, arguments, expands),
            [.. targets.Zip(passed, (type, way) => (type, way.Cost))],
            inconvenience);
    }

    private MethodBase? Close(MethodBase declared, Type[] targets, IReadOnlyList<Argument> arguments)
    {
        if (declared is not MethodInfo { IsGenericMethodDefinition: true } generic)
        {
            return typeArguments is null ? declared : null;
        }

        if (typeArguments is not null)
        {
            return Generics.Instantiate(generic, typeArguments);
        }

        var inference = new Generics(generic, catalog);
        foreach (var (target, argument) in targets.Zip(arguments))
        {
            inference.Learn(target, argument);
        }

        return inference.Finish();
    }

    private ImmutableArray<Step> Arrange(
        ParameterInfo[] parameters, List<Conversion> passed, IReadOnlyList<Argument> arguments, bool expands)
    {
        Queue<Step> pending = new(passed.Select(conversion => conversion.Step));
        return [.. parameters.Select(parameter =>
        {
            var type = parameter.ParameterType.WithoutByRef();
            var step = parameter switch
            {
                _ when parameter.IsOutput() => new Constant(type, null),
                _ when expands && parameter.IsParams() =>
                    new NewArray(type, new Constant(catalog[typeof(int)], pending.Count), [.. pending]),
                _ when pending.Count == 0 => conversions.Constant(type, parameter.RawDefaultValue),
                _ when parameter.IsParams() && arguments[^1].IsUnknown =>
                    new Converted(arguments[^1].Index, type) { MayBeItem = true },
                _ => pending.Dequeue(),
            };
            return parameter.ParameterType.IsByRef
                ? new Address(step, type, IsResult: !parameter.IsIn || parameter.IsOut)
                : step;
        })];
    }
}
