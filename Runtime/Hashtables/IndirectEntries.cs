using System.Runtime.CompilerServices;
using Sickle.Storage;

namespace Sickle.Hashtables;

/// <summary>Where a table keeps its keys and values.</summary>
internal enum Holding
{
    /// <summary>In the entries. Only such a table takes the fast paths.</summary>
    Inline,

    /// <summary>Once a table has given out a cell, each value is a pair of the key and the real value.</summary>
    Cells,

    /// <summary>An entry's key is a <see cref="WeakLink"/> to the real one, or else the entry's cell.</summary>
    Weak,

    /// <summary>The same, but the link also holds the value.</summary>
    Ephemeron,
}

/// <summary>Reads and writes entries however a table holds them. The key of a dead entry is <c>#!bwp</c>.</summary>
internal static class IndirectEntries
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Value KeyOf(this Hashtable table, in Hashtable.Entry entry) =>
        table.IsWeak ? WeakKey(entry.Key) : entry.Key;

    public static bool IsDead(this Hashtable table, in Hashtable.Entry entry) =>
        table.IsWeak && BrokenPointer.IsBroken(table.KeyOf(entry));

    public static Value ValueOf(this Hashtable table, in Hashtable.Entry entry) =>
        table.Holding == Holding.Inline ? entry.Value
        : table.ExistingCell(entry) is { } cell ? cell.Cdr
        : table.Holding == Holding.Ephemeron ? ((WeakLink)entry.Key.Ref!).Value
        : entry.Value;

    public static void SetValue(this Hashtable table, ref Hashtable.Entry entry, Value value)
    {
        if (table.ExistingCell(entry) is { } cell)
        {
            cell.Cdr = value;
        }
        else if (table.Holding == Holding.Ephemeron)
        {
            ((WeakLink)entry.Key.Ref!).Value = value;
        }
        else
        {
            entry.Value = value;
        }
    }

    /// <summary>The pair whose cdr is the entry's value from now on. An immutable table gives a copy.</summary>
    public static Pair CellAt(this Hashtable table, int index)
    {
        if (table is { Holding: Holding.Inline, IsMutable: true })
        {
            table.UseCells();
        }

        ref var entry = ref table.Entries[index];
        if (table.ExistingCell(entry) is { } existing)
        {
            return existing;
        }

        var (key, value) = (table.KeyOf(entry), table.ValueOf(entry));
        if (!table.IsMutable)
        {
            return new Pair(key, value);
        }

        var cell = table.Holding == Holding.Weak ? WeakPairs.Weak(key, value) : WeakPairs.Ephemeron(key, value);
        table.SetValue(ref entry, default);
        entry.Key = new Value(cell);
        return cell;
    }

    /// <summary>The index of a key's entry, or Missing. Not for Custom tables.</summary>
    public static int Locate(this Hashtable table, Value key, out int hash)
    {
        if (!table.IsWeak)
        {
            return table.Find(key, out hash);
        }

        hash = table.HashOf(key);
        var index = table.NextWithHash(hash, Hashtable.Missing);
        while (index != Hashtable.Missing && !table.AreSameKey(key, table.KeyOf(table.Entries[index])))
        {
            index = table.NextWithHash(hash, index);
        }

        return index;
    }

    public static Value Lookup(this Hashtable table, Value key, Value fallback) =>
        table.Locate(key, out _) is >= 0 and var index ? table.ValueAt(index, fallback) : fallback;

    /// <summary>The value of an entry, unless its key has died since it was found.</summary>
    public static Value ValueAt(this Hashtable table, int index, Value fallback)
    {
        ref var entry = ref table.Entries[index];
        var value = table.ValueOf(entry);
        return table.IsDead(entry) ? fallback : value;
    }

    public static void Store(this Hashtable table, Value key, Value value)
    {
        if (table.Locate(key, out var hash) is >= 0 and var index)
        {
            table.SetValue(ref table.Entries[index], value);
        }
        else
        {
            table.Insert(hash, key, value);
        }
    }

    /// <summary>Adds a key that is known to be absent, as the last entry.</summary>
    public static void Insert(this Hashtable table, int hash, Value key, Value value)
    {
        if (!table.IsWeak)
        {
            table.Add(hash, key, table.Holding == Holding.Cells ? Pair.Cons(key, value) : value);
            return;
        }

        table.DropDeadEntries();
        var isEphemeron = table.Holding == Holding.Ephemeron;
        var link = isEphemeron ? new WeakLink(key, value) : new WeakLink(key);
        table.Add(hash, new Value(link), isEphemeron ? default : value);
    }

    private static Value WeakKey(Value holder) => holder.Ref is WeakLink link ? link.Key : holder.Car;

    private static Pair? ExistingCell(this Hashtable table, in Hashtable.Entry entry) => table.Holding switch
    {
        Holding.Inline => null,
        Holding.Cells => entry.Value.Ref as Pair,
        _ => entry.Key.Ref as Pair,
    };
}
