namespace Sickle.Compiler.Facade.Planning;

/// <summary>The record classes of a compilation, and of the assemblies that it refers to.</summary>
internal sealed class RecordClasses(ReferencedAssemblies references)
{
    private readonly Dictionary<Global, RecordDeclaration> declared = [];
    private readonly Dictionary<Global, RecordClass?> classes = [];

    /// <summary>Notes a type, after its parent. One that is not exported has no class.</summary>
    public void Add(RecordDeclaration declaration, RecordClass? type)
    {
        if (type is not null)
        {
            type.Parent = NearestClass(declaration.Parent);
            type.Parent?.Subclasses.Add(type);
        }

        declared[declaration.Descriptor] = declaration;
        classes[declaration.Descriptor] = type;
    }

    public RecordClass? Of(Global descriptor) =>
        classes.TryGetValue(descriptor, out var known) ? known : classes[descriptor] = references.ClassOf(descriptor);

    private RecordClass? NearestClass(Global? descriptor)
    {
        // A parent-rtd clause can name a later type, and so make a cycle.
        for (HashSet<Global> seen = []; descriptor is not null && seen.Add(descriptor);)
        {
            if (Of(descriptor) is { } found)
            {
                return found;
            }

            descriptor = declared.GetValueOrDefault(descriptor)?.Parent;
        }

        return null;
    }
}
