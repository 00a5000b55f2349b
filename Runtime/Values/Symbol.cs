using System.Collections.Concurrent;

namespace Sickle.Values;

[Expected("a symbol")]
internal sealed class Symbol
{
    private static readonly ConcurrentDictionary<string, Symbol> Interned = new(StringComparer.Ordinal);

    private Symbol(string name)
    {
        Name = name;

        // FNV-1a: unlike string.GetHashCode it is the same in every process, and so is the order of a table's keys.
        var hash = 2166136261;
        foreach (var unit in name)
        {
            hash = (hash ^ unit) * 16777619;
        }

        Hash = (int)(hash >> 1);
    }

    public string Name { get; }

    /// <summary>Never negative.</summary>
    public int Hash { get; }

    public static Symbol Intern(string name) => Interned.GetOrAdd(name, static name => new Symbol(name));

    public static Value Named(string name) => new(Intern(name));

    public override int GetHashCode() => Hash;

    public override string ToString() => Name;
}
