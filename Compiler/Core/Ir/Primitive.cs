using System.Reflection;

namespace Sickle.Compiler.Ir;

/// <summary>
/// A procedure written in C#: the methods that carry a <see cref="PrimitiveAttribute"/> with one name.
/// </summary>
internal sealed class Primitive
{
    public Primitive(string name, IEnumerable<(MethodInfo Method, Traits Traits)> methods)
    {
        Name = name;
        List<PrimitiveMethod> clauses = [];
        foreach (var (method, traits) in methods)
        {
            clauses.Add(new PrimitiveMethod(name, method, traits));
        }

        // Fixed counts come first, so that they win over a rest parameter.
        clauses.Sort((a, b) => a.HasRest != b.HasRest ? a.HasRest.CompareTo(b.HasRest) : a.Required - b.Required);
        Methods = [.. clauses];
        Pairwise = clauses.Find(clause => clause.Has(Traits.FoldsLeft | Traits.Chains) && clause.Arity == 2);
    }

    public string Name { get; }

    public ImmutableArray<PrimitiveMethod> Methods { get; }

    /// <summary>The two-argument method that also serves longer calls, if there is one.</summary>
    public PrimitiveMethod? Pairwise { get; }

    /// <summary>A variant is declared as "r7rs:name" or "chez:name", and exported as "name".</summary>
    public static string DisplayName(string name) =>
        name.StartsWith("r7rs:", StringComparison.Ordinal) || name.StartsWith("chez:", StringComparison.Ordinal)
            ? name[5..]
            : name;

    public PrimitiveMethod? For(int count) => Methods.FirstOrDefault(method => Arity.Accepts(method.Arity, count));
}

/// <summary>One clause of a primitive.</summary>
internal sealed class PrimitiveMethod
{
    /// <param name="name">The primitive's.</param>
    /// <param name="method">The declaration.</param>
    /// <param name="traits">From its attribute.</param>
    /// <param name="takesRestAsVector">
    /// Treats a <c>params</c> array as one vector argument, for a first-class wrapper.
    /// </param>
    public PrimitiveMethod(string name, MethodInfo method, Traits traits, bool takesRestAsVector = false)
    {
        // The vector form has a name of its own, so that no rule for the primitive's calls applies to it.
        DeclaredName = takesRestAsVector ? $"{name}/vector" : name;
        Name = takesRestAsVector || (traits & Traits.Alias) == 0 ? DeclaredName : FirstName(method);
        (Who, Method, Traits) = (Primitive.DisplayName(name), method, traits);
        var parameters = method.GetParameters();
        var types = Array.ConvertAll(parameters, parameter => parameter.ParameterType);
        var supplied = 0;
        while (supplied < types.Length
            && (types[supplied] == typeof(Context) || types[supplied] == typeof(CompilerServices.Who)))
        {
            supplied++;
        }

        HasRest = !takesRestAsVector && types.Length > 0 && types[^1] == typeof(Value[])
            && parameters[^1].IsDefined(typeof(ParamArrayAttribute));
        Supplied = types[..supplied];
        Parameters = types[supplied..(HasRest ? ^1 : ^0)];
    }

    /// <summary>The name that the compiler's rules know it by.</summary>
    public string Name { get; }

    /// <summary>Its primitive's name, which differs for an alias.</summary>
    public string DeclaredName { get; }

    /// <summary>The name that its errors give.</summary>
    public string Who { get; }

    public MethodInfo Method { get; }

    public Traits Traits { get; }

    /// <summary>The types of the leading parameters that the compiler supplies.</summary>
    public Type[] Supplied { get; }

    /// <summary>The types of the required Scheme arguments.</summary>
    public Type[] Parameters { get; }

    public bool HasRest { get; }

    public int Required => Parameters.Length;

    public int Arity => HasRest ? ~Required : Required;

    /// <summary>Whether it has any of the traits.</summary>
    public bool Has(Traits traits) => (Traits & traits) != 0;

    private static string FirstName(MethodInfo method) =>
        method.GetCustomAttributes<PrimitiveAttribute>().First(other => (other.Traits & Traits.Alias) == 0).Name;
}
