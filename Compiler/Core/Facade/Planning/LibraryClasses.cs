using Sickle.Compiler.Libraries;

namespace Sickle.Compiler.Facade.Planning;

/// <summary>
/// Places each library's class: in the namespace that its name starts with, or in a shorter library's class.
/// </summary>
internal sealed class LibraryClasses
{
    private readonly Dictionary<SourceLibrary, FacadeClass> classes = [];

    public LibraryClasses(IEnumerable<SourceLibrary> libraries) => Place([.. libraries], 0, "", null);

    /// <summary>Each after the class that it is nested in.</summary>
    public List<FacadeClass> All { get; } = [];

    public FacadeClass this[SourceLibrary library] => classes[library];

    private void Place(List<SourceLibrary> libraries, int depth, string space, FacadeClass? outer)
    {
        var groups = libraries.ToLookup(library => library.Name.Parts[depth]);
        var names = CSharpNames.Assign(groups.Select(group => group.Key), []);
        foreach (var group in groups)
        {
            var name = names[group.Key];
            var own = group.FirstOrDefault(library => library.Name.Parts.Length == depth + 1);
            List<SourceLibrary> longer = [.. group.Where(library => library != own)];
            if (own is null && outer is null)
            {
                Place(longer, depth + 1, space.Length == 0 ? name : $"{space}.{name}", null);
                continue;
            }

            // A class that hid one of these namespaces would break all the C# that can see it.
            var hidesNamespace = depth == 0 && name is "System" or "Microsoft" or "Sickle";
            var type = new FacadeClass(space, hidesNamespace ? $"{name}Library" : name, outer);
            All.Add(type);
            if (own is not null)
            {
                classes[own] = type;
            }

            Place(longer, depth + 1, "", type);
        }
    }
}
