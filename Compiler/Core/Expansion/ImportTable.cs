using Sickle.Compiler.Diagnostics;

namespace Sickle.Compiler.Expansion;

/// <summary>
/// The imports of one scope. Names are looked up on demand, so importing a large library costs nothing.
/// </summary>
internal sealed class ImportTable
{
    private readonly Lock gate = new();
    private readonly Dictionary<Symbol, GlobalLabel?> found = [];

    /// <summary>Where two provide one name, the later wins.</summary>
    public List<Import> All { get; } = [];

    public IEnumerable<Symbol> Names => All.SelectMany(import => import.Names.Keys);

    /// <summary>Reports each name that has two meanings, without going through the largest import.</summary>
    public static void CheckConflicts(List<Import> imports, ExpansionState state)
    {
        if (imports.Count < 2)
        {
            return;
        }

        var largest = imports[0];
        imports.ForEach(import => largest = import.Names.Count > largest.Names.Count ? import : largest);
        Dictionary<Symbol, Import> providers = [];
        foreach (var import in imports)
        {
            if (import == largest)
            {
                continue;
            }

            foreach (var (name, label) in import.Names)
            {
                var other = largest.Names.ContainsKey(name) ? largest
                    : providers.TryAdd(name, import) ? import
                    : providers[name];
                if (other != import && !other.Names[name].Equals(label))
                {
                    var (first, second) = imports.IndexOf(other) < imports.IndexOf(import)
                        ? (other, import)
                        : (import, other);
                    state.Report(LinkageErrors.Conflict(second.Spec, name, first.Library.Name, second.Library.Name));
                }
            }
        }
    }

    public void Add(List<Import> imports)
    {
        lock (gate)
        {
            All.AddRange(imports);
            found.Clear();
        }
    }

    public bool HasLibrary(string key) => All.Exists(import => import.Library.Name.Key == key);

    public bool HasFamily(string firstPart) => All.Exists(import => import.Library.Name.Parts[0] == firstPart);

    /// <summary>The binding of a name. Every import that provides it counts as used.</summary>
    public GlobalLabel? Find(Symbol name)
    {
        lock (gate)
        {
            if (found.TryGetValue(name, out var label))
            {
                return label;
            }

            foreach (var import in All)
            {
                if (import.Names.TryGetValue(name, out var provided))
                {
                    (label, import.IsUsed) = ((GlobalLabel)provided.Merge(label), true);
                }
            }

            return found[name] = label;
        }
    }

    /// <summary>The binding of a name and its provider, without counting that as used.</summary>
    public (GlobalLabel Label, Import From)? Peek(Symbol name)
    {
        for (var i = All.Count - 1; i >= 0; i--)
        {
            if (All[i].Names.TryGetValue(name, out var label))
            {
                return (label, All[i]);
            }
        }

        return null;
    }
}
