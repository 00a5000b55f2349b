// The C# face of an assembly, as Planning/ decides it and Writing/ emits it. It follows from the source alone, so it is
// the same at every optimisation level. docs/scheme-from-csharp.md gives the rules.
namespace Sickle.Compiler.Facade;

/// <summary>The static class of a library, or one that only holds other libraries' classes.</summary>
internal class FacadeClass(string space, string name, FacadeClass? outer)
{
    /// <summary>Empty for a nested class.</summary>
    public string Namespace { get; } = space;

    public string Name { get; } = name;

    public FacadeClass? Outer { get; } = outer;

    /// <summary>The library that must have started before a member runs.</summary>
    public UnitId? Library { get; set; }

    public Documentation? Documentation { get; set; }

    public List<Member> Members { get; } = [];

    public string FullName(char nesting = '.') =>
        Outer is not null ? $"{Outer.FullName(nesting)}{nesting}{Name}"
        : Namespace.Length > 0 ? $"{Namespace}.{Name}"
        : Name;
}

/// <summary>The class of a record type. Its members take the record as their first Scheme argument.</summary>
internal sealed class RecordClass(string name, FacadeClass outer, Global descriptor) : FacadeClass("", name, outer)
{
    public Global Descriptor { get; } = descriptor;

    /// <summary>Set if the class is not in the assembly being compiled.</summary>
    public string? Assembly { get; init; }

    /// <summary>The class of the nearest ancestor that has one.</summary>
    public RecordClass? Parent { get; set; }

    public List<RecordClass> Subclasses { get; } = [];
}

/// <param name="Comment">The paragraphs of the comment above the definition.</param>
/// <param name="Origin">A sentence that gives the Scheme name.</param>
internal sealed record Documentation(ImmutableArray<string> Comment, string Origin);

internal abstract record Member(string Name, Global Target, Documentation Documentation);

internal sealed record Method(string Name, Global Target, Signature Signature, Documentation Documentation)
    : Member(Name, Target, Documentation);

internal sealed record Constructor(Global Target, Signature Signature, Documentation Documentation)
    : Member(".ctor", Target, Documentation);

internal sealed record VariableProperty(string Name, Global Target, HostType Type, Documentation Documentation)
    : Member(Name, Target, Documentation);

internal sealed record FieldProperty(
    string Name, Global Target, Global? Mutator, HostType Type, Documentation Documentation)
    : Member(Name, Target, Documentation);

/// <summary>A rest parameter's type is the array.</summary>
internal sealed record Parameter(string Name, HostType Type, bool IsRest = false)
{
    public bool IsToken => Type.Definition == typeof(CancellationToken);
}

internal sealed record Signature(ImmutableArray<Parameter> Parameters, HostType Result)
{
    /// <summary>
    /// The parameter types as XML documentation spells them, which is also what tells overloads apart.
    /// </summary>
    public string Id =>
        Parameters.IsEmpty ? "" : $"({string.Join(',', Parameters.Select(parameter => parameter.Type.Id))})";
}
