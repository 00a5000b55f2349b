namespace Sickle.Syntax;

/// <summary>The bindings of one scope: it maps a name with its marks to a label.</summary>
internal class Rib
{
    private const int LongestSearch = 8;

    private Entry?[]? buckets;
    private int count;
    private List<Wrap?>? barriers;

    /// <summary>The latest entry, from which <see cref="Entry.Older"/> leads to the rest.</summary>
    public Entry? Newest { get; private set; }

    /// <summary>Whether its answers are final. A body's rib grows while the body is scanned.</summary>
    public bool IsSealed { get; set; }

    /// <summary>The key of the library whose top level this is, if it is one.</summary>
    public virtual string? LibraryKey => null;

    /// <summary>Whether it answers for no name that it has no entry for.</summary>
    public virtual bool HasOnlyEntries => barriers is null && LibraryKey is null;

    /// <summary>The names that <see cref="FindOutside"/> is known to answer, for suggestions.</summary>
    public virtual IEnumerable<Symbol> OutsideNames => [];

    /// <summary>Names that are stored with it even if no template mentions them, for <c>datum->syntax</c>.</summary>
    public List<Symbol>? KeptNames { get; private set; }

    public Label? Find(Symbol name, Wrap? marks) => Lookup(name, marks)?.Label
        ?? (barriers is not null && Hides(marks) ? Label.Hidden : marks is null ? FindOutside(name) : null);

    public void Keep(Symbol name) => (KeptNames ??= []).Add(name);

    /// <summary>Hides the outer bindings of all identifiers that have the marks of this one.</summary>
    public void AddBarrier(SyntaxObject identifier) => (barriers ??= []).Add(identifier.Wrap);

    /// <summary>The binding that an unmarked name has without an entry: an import.</summary>
    public virtual Label? FindOutside(Symbol name) => null;

    /// <summary>The label of the entry that binding this identifier would replace.</summary>
    public Label? FindOwn(SyntaxObject identifier) => Lookup(identifier.Name!, identifier.Wrap?.Marks)?.Label;

    public void Bind(SyntaxObject identifier, Label? label) => Bind(identifier.Name!, identifier.Wrap?.Marks, label);

    /// <summary>Adds or replaces an entry; a null label takes the binding back.</summary>
    public void Bind(Symbol name, Wrap? marks, Label? label)
    {
        if (Lookup(name, marks) is { } existing)
        {
            existing.Label = label;
            return;
        }

        Newest = new Entry(name, marks, Newest) { Label = label };
        if (++count <= (buckets?.Length ?? LongestSearch))
        {
            Index(Newest);
            return;
        }

        buckets = new Entry?[(buckets?.Length ?? LongestSearch) * 4];
        for (var entry = Newest; entry is not null; entry = entry.Older)
        {
            Index(entry);
        }
    }

    private static int Hash(Symbol name, Wrap? marks) => name.Hash ^ (marks?.Mark!.Hash ?? 0);

    private bool Hides(Wrap? marks) => barriers!.Exists(barrier => Wrap.HaveSameMarks(barrier, marks));

    private void Index(Entry entry)
    {
        if (buckets is null)
        {
            entry.NextInBucket = entry.Older;
            return;
        }

        ref var bucket = ref buckets[Hash(entry.Name, entry.Marks) & (buckets.Length - 1)];
        entry.NextInBucket = bucket;
        bucket = entry;
    }

    private Entry? Lookup(Symbol name, Wrap? marks)
    {
        var entry = buckets is null ? Newest : buckets[Hash(name, marks) & (buckets.Length - 1)];
        while (entry is not null && (entry.Name != name || !Wrap.HaveSameMarks(entry.Marks, marks)))
        {
            entry = entry.NextInBucket;
        }

        return entry;
    }

    internal sealed class Entry(Symbol name, Wrap? marks, Entry? older)
    {
        public Symbol Name { get; } = name;

        public Wrap? Marks { get; } = marks;

        public Entry? Older { get; } = older;

        public Label? Label { get; set; }

        public Entry? NextInBucket { get; set; }
    }
}

/// <summary>A library's top level as read from an assembly, with entries only for the names that were in use.</summary>
internal sealed class PrunedLibraryRib(string libraryKey) : Rib
{
    public override string LibraryKey => libraryKey;

    public override Label? FindOutside(Symbol name) => RunningExpansion.Current?.FindInLibrary(libraryKey, name);
}
