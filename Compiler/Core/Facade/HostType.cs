namespace Sickle.Compiler.Facade;

/// <summary>A .NET type in a signature. It may mention record classes, which do not exist yet.</summary>
/// <param name="Definition">A plain type, a generic type definition, or <see cref="Array"/> for a vector.</param>
/// <param name="Arguments">The type arguments, or the element type.</param>
internal sealed record HostType(Type Definition, params ImmutableArray<HostType> Arguments)
{
    public static HostType Untyped { get; } = new(typeof(Value));

    public RecordClass? Record { get; private init; }

    /// <summary>Set on a reference type whose null stands for #f.</summary>
    public bool IsOptional { get; init; }

    public bool IsArray => Definition == typeof(Array);

    public bool IsTask => Definition == typeof(Task) || Definition == typeof(Task<>);

    /// <summary>As XML documentation spells it.</summary>
    public string Id =>
        Record is not null ? Record.FullName()
        : IsArray ? $"{Arguments[0].Id}[]"
        : Arguments.IsEmpty ? Definition.FullName!.Replace('+', '.')
        : $"{Definition.FullName!.Split('`')[0]}{{{string.Join(',', Arguments.Select(argument => argument.Id))}}}";

    public static HostType Of(RecordClass record) => new(typeof(SchemeRecord)) { Record = record };

    public HostType AsArray() => new(typeof(Array), this);
}
