using System.Runtime.CompilerServices;
using Sickle.Primitives;
using Sickle.Text;

namespace Sickle.Hashtables;

/// <summary>How a table compares keys. With Custom, Scheme code calls the user's procedures.</summary>
internal enum KeyKind
{
    Eq,
    Eqv,
    Equal,
    String,
    StringCi,
    Symbol,
    Custom,
}

/// <summary>Dense entries, chained by index from a prime number of buckets.</summary>
/// <remarks>
/// It takes no lock. Racing writers may lose entries or raise, but every walk along a chain is bounded, so none hangs.
/// </remarks>
[Expected("a hashtable")]
internal sealed class Hashtable
{
    public const int Missing = -1;

    private const int SmallestCapacity = 7;

    // A link is an entry's index plus one, so that a zeroed array has only empty chains.
    private int[] buckets = [];
    private Entry[] entries = [];
    private ulong bucketReciprocal;

    // For a weak table: the counts of collections when its dead entries were last counted, and last dropped.
    private (int Collections, int Entries) dead;
    private int fullCollectionsSeen;

    public Hashtable(
        KeyKind kind,
        Value hashFunction,
        Value equivalence,
        int capacity,
        bool isMutable = true,
        Holding holding = Holding.Inline)
    {
        Kind = kind;
        Holding = holding;
        IsPlain = kind != KeyKind.Custom && holding == Holding.Inline;
        HashFunction = hashFunction;
        EquivalenceFunction = equivalence;
        IsMutable = isMutable;
        Clear(capacity);
    }

    public KeyKind Kind { get; }

    public Value HashFunction { get; }

    public Value EquivalenceFunction { get; }

    public bool IsMutable { get; }

    public Holding Holding { get; private set; }

    public bool IsWeak => Holding >= Holding.Weak;

    /// <summary>Whether Get and Set serve. Otherwise see <see cref="IndirectEntries"/>.</summary>
    public bool IsPlain { get; private set; }

    /// <summary>Whether threads add cells to it under its lock.</summary>
    public bool IsShared { get; set; }

    /// <summary>The number of entries, dead ones included.</summary>
    public int Count { get; private set; }

    public int LiveCount => IsWeak ? Count - CountDeadEntries() : Count;

    public Span<Entry> Entries
    {
        get
        {
            var all = entries;
            return all.AsSpan(0, Math.Min(Count, all.Length));
        }
    }

    public Value Get(Value key, Value fallback)
    {
        var all = entries;
        var index = Find(key, out _);
        return (uint)index < (uint)all.Length ? all[index].Value : fallback;
    }

    public void Set(Value key, Value value)
    {
        var index = Find(key, out var hash);
        if (index == Missing)
        {
            Add(hash, key, value);
        }
        else
        {
            entries[index].Value = value;
        }
    }

    /// <summary>The index of a key's entry, or Missing. Not for Custom or weak tables.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(Value key, out int hash)
    {
        if (!ComparesByIdentity(key))
        {
            hash = HashContents(key);
            return FindByContents(key, hash);
        }

        hash = Hashing.Eq(key);
        var all = entries;
        var index = Bucket(hash) - 1;
        for (var left = all.Length; (uint)index < (uint)all.Length && left > 0; left--)
        {
            ref var entry = ref all[index];
            if (entry.Key.Is(key))
            {
                return index;
            }

            index = entry.Next - 1;
        }

        return Missing;
    }

    /// <summary>The index of the next entry with this hash, or Missing, which also starts the search.</summary>
    public int NextWithHash(int hash, int previous)
    {
        var all = entries;
        var index = ((uint)previous < (uint)all.Length ? all[previous].Next : Bucket(hash)) - 1;
        for (var left = all.Length; (uint)index < (uint)all.Length && left > 0; left--)
        {
            if (all[index].Hash == hash)
            {
                return index;
            }

            index = all[index].Next - 1;
        }

        return Missing;
    }

    /// <summary>Adds a key that is known to be absent.</summary>
    public void Add(int hash, Value key, Value value)
    {
        var index = Count;
        if (index >= entries.Length)
        {
            Rebuild(Entries, Bounds.NewLength<Entry>("hashtable-set!", 2L * index));
        }

        ref var bucket = ref Bucket(hash);
        ref var entry = ref entries[index];
        entry.Key = key;
        entry.Value = value;
        entry.Hash = hash;
        entry.Next = bucket;
        bucket = Count = index + 1;
    }

    /// <summary>Removes an entry, and moves the last one into its place.</summary>
    public void RemoveAt(int index)
    {
        var live = Entries;
        var last = live.Length - 1;
        LinkTo(live, index) = live[index].Next;
        if (index != last)
        {
            LinkTo(live, last) = index + 1;
            live[index] = live[last];
        }

        live[last] = default;
        Count = last;
    }

    public void Clear(int capacity) => Rebuild([], capacity);

    public Hashtable Copy(bool isMutable)
    {
        var copy = new Hashtable(Kind, HashFunction, EquivalenceFunction, 0, isMutable, IsWeak ? Holding : default);
        var live = Entries;
        copy.Rebuild(Holding == Holding.Inline ? live : [], live.Length);
        foreach (ref var entry in Holding == Holding.Inline ? [] : live)
        {
            var (key, value) = (this.KeyOf(entry), this.ValueOf(entry));
            if (!this.IsDead(entry))
            {
                copy.Insert(entry.Hash, key, value);
            }
        }

        return copy;
    }

    /// <summary>Moves each value into a cell.</summary>
    public void UseCells()
    {
        (IsPlain, Holding) = (false, Holding.Cells);
        Volatile.WriteBarrier();
        foreach (ref var entry in Entries)
        {
            entry.Value = Pair.Cons(entry.Key, entry.Value);
        }
    }

    /// <summary>Looks only when the table is full or after a full collection, so adding stays cheap.</summary>
    public void DropDeadEntries()
    {
        var fullCollections = GC.CollectionCount(GC.MaxGeneration);
        if (Count < entries.Length && fullCollections == fullCollectionsSeen)
        {
            return;
        }

        fullCollectionsSeen = fullCollections;
        var (all, kept) = (entries, 0);
        foreach (var entry in Entries)
        {
            all[kept] = entry;
            kept += this.IsDead(entry) ? 0 : 1;
        }

        Rebuild(all.AsSpan(0, kept), Bounds.NewLength<Entry>("hashtable-set!", 2L * kept));
    }

    public int HashOf(Value key) => ComparesByIdentity(key) ? Hashing.Eq(key) : HashContents(key);

    public bool AreSameKey(Value key, Value stored) => Kind switch
    {
        KeyKind.Eqv => Equivalence.AreEqv(key, stored),
        KeyKind.Equal => Equivalence.AreEqual(key, stored),
        KeyKind.Eq or KeyKind.Symbol => key.Is(stored),
        _ => key.Ref is SchemeString text && stored.Ref is SchemeString other && (Kind == KeyKind.String
            ? Strings.AreEqual(text, other)
            : CaseMapping.CompareFolded(text.Chars, other.Chars) == 0),
    };

    public override string ToString() => "#<hashtable>";

    private static int NextPrime(int least)
    {
        var candidate = least | 1;
        for (var divisor = 3; divisor <= candidate / divisor; divisor += 2)
        {
            if (candidate % divisor == 0)
            {
                candidate += 2;
                divisor = 1;
            }
        }

        return candidate;
    }

    // The remainder by two multiplications, after Lemire, Kaser and Kurz. A stale reciprocal still stays in bounds.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int Bucket(int hash)
    {
        var all = buckets;
        var fraction = (uint)((bucketReciprocal * (uint)hash) >> 32) + 1;
        return ref all[(int)(((ulong)fraction * (uint)all.Length) >> 32)];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool ComparesByIdentity(Value key) => key.IsFixnum
        ? Kind <= KeyKind.Equal
        : Kind == KeyKind.Eq || (key.Ref is Symbol && Kind is <= KeyKind.Equal or KeyKind.Symbol);

    private int HashContents(Value key) => Kind switch
    {
        KeyKind.Eqv => Hashing.Eqv(key),
        KeyKind.Equal => Hashing.Equal(key),
        KeyKind.String => Hashing.OfString(StringKey("string-hash", key)),
        KeyKind.StringCi => Hashing.OfFoldedString(StringKey("string-ci-hash", key)),
        _ => throw Violation.WrongType("symbol-hash", key, "a symbol"),
    };

    private static SchemeString StringKey(Who who, Value key) =>
        key.Ref as SchemeString ?? throw Violation.WrongType(who, key, "a string");

    private int FindByContents(Value key, int hash)
    {
        var all = entries;
        var index = Bucket(hash) - 1;
        for (var left = all.Length; (uint)index < (uint)all.Length && left > 0; left--)
        {
            ref var entry = ref all[index];
            if (entry.Hash == hash && AreSameKey(key, entry.Key))
            {
                return index;
            }

            index = entry.Next - 1;
        }

        return Missing;
    }

    private int CountDeadEntries()
    {
        var collections = GC.CollectionCount(0);
        if (dead.Collections != collections)
        {
            var count = 0;
            foreach (ref var entry in Entries)
            {
                count += this.IsDead(entry) ? 1 : 0;
            }

            dead = (collections, count);
        }

        return dead.Entries;
    }

    private ref int LinkTo(Span<Entry> live, int index)
    {
        ref var link = ref Bucket(live[index].Hash);
        for (var left = live.Length; link != index + 1; left--)
        {
            if (left == 0 || (uint)(link - 1) >= (uint)live.Length)
            {
                throw Violation.Assertion("hashtable-delete!", "another thread changed the hashtable", new Value(this));
            }

            link = ref live[link - 1].Next;
        }

        return ref link;
    }

    private void Rebuild(ReadOnlySpan<Entry> live, int capacity)
    {
        var size = capacity <= SmallestCapacity ? SmallestCapacity : NextPrime(capacity);
        var (fresh, freshBuckets) = (new Entry[size], new int[size]);
        live.CopyTo(fresh);
        (entries, buckets, Count) = (fresh, freshBuckets, live.Length);
        dead = (-1, 0);
        bucketReciprocal = (ulong.MaxValue / (uint)size) + 1;
        for (var i = 0; i < live.Length; i++)
        {
            ref var bucket = ref Bucket(fresh[i].Hash);
            fresh[i].Next = bucket;
            bucket = i + 1;
        }
    }

    public struct Entry
    {
        public Value Key;
        public Value Value;
        public int Hash;
        public int Next;
    }
}
