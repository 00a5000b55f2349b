using System.Collections.Concurrent;

namespace Sickle.Values;

internal enum SymbolKind : byte
{
    Interned,

    /// <summary>It has a pretty name, which others may share, and a unique one to be read back by.</summary>
    Gensym,

    /// <summary>No text reads back as it. Its unique name only keeps it one symbol across compiled code.</summary>
    Uninterned,
}

[Expected("a symbol")]
internal sealed class Symbol
{
    private static readonly ConcurrentDictionary<string, Symbol> Interned = new(StringComparer.Ordinal);

    private string? name;
    private string? uniqueName;

    /// <summary>For <see cref="Gensyms"/>. A name that is null is chosen when it is first needed.</summary>
    public Symbol(SymbolKind kind, string? name, string? uniqueName, int hash) =>
        (Kind, this.name, this.uniqueName, Hash) = (kind, name, uniqueName, hash);

    /// <summary>A snapshot of the ordinary symbols.</summary>
    public static ICollection<Symbol> AllInterned => Interned.Values;

    /// <summary>What <c>symbol->string</c> gives: for a gensym, the pretty name.</summary>
    public string Name => name ?? Gensyms.ChoosePrettyName(ref name);

    /// <summary>The name as a Scheme string, which is immutable and so can be shared.</summary>
    public SchemeString Text => field ??= SchemeString.From(Name, isImmutable: true);

    /// <summary>Only for a symbol that is not interned.</summary>
    public string UniqueName => uniqueName ?? Gensyms.ChooseUniqueName(this, ref uniqueName);

    public SymbolKind Kind { get; }

    public bool IsInterned => Kind == SymbolKind.Interned;

    public bool IsGensym => Kind == SymbolKind.Gensym;

    /// <summary>Never negative.</summary>
    public int Hash { get; }

    /// <summary>Text that <see cref="FromKey"/> turns into this symbol, in any process. Usually the name.</summary>
    public string Key => IsInterned && !Name.StartsWith(Gensyms.KeyMark) ? Name : Gensyms.KeyOf(this);

    public static Symbol Intern(string name) =>
        Interned.GetOrAdd(name, static name => new Symbol(SymbolKind.Interned, name, null, HashOf(name)));

    public static Value Named(string name) => new(Intern(name));

    public static Symbol FromKey(string key) => key.StartsWith(Gensyms.KeyMark) ? Gensyms.FromKey(key) : Intern(key);

    /// <summary>FNV-1a: it is the same in every process, and so is the order of a table's keys.</summary>
    public static int HashOf(string text)
    {
        var hash = 2166136261;
        foreach (var unit in text)
        {
            hash = (hash ^ unit) * 16777619;
        }

        return (int)(hash >> 1);
    }

    /// <summary>Keeps a gensym that can be read back, because it now has state that a new one would lack.</summary>
    public void KeepIfNamed()
    {
        if (uniqueName is not null)
        {
            Gensyms.Keep(this);
        }
    }

    public override int GetHashCode() => Hash;

    public override string ToString() => Name;
}
