using Sickle.Primitives;

namespace Sickle.Hashtables;

/// <summary>The first-order hashtable procedures, and the steps that Stdlib builds the others from.</summary>
internal static class HashtablePrimitives
{
    // A requested capacity is only a hint.
    private const int LargestInitialCapacity = 1 << 20;

    [Primitive("$make-hashtable")]
    public static Hashtable Make(Symbol who, Symbol kind, Symbol holding, Value hash, Value equivalence, Value capacity)
    {
        var keys = kind.Name switch
        {
            "eq" => KeyKind.Eq,
            "eqv" => KeyKind.Eqv,
            "equal" => KeyKind.Equal,
            "string" => KeyKind.String,
            "string-ci" => KeyKind.StringCi,
            "symbol" => KeyKind.Symbol,
            _ => KeyKind.Custom,
        };
        var held = holding.Name switch
        {
            "weak" => Holding.Weak,
            "ephemeron" => Holding.Ephemeron,
            _ => Holding.Inline,
        };
        return new(keys, hash, equivalence, Capacity(who.Name, capacity), holding: held);
    }

    [Primitive("hashtable?", Traits.Pure)]
    public static bool IsHashtable(Value value) => value.Ref is Hashtable;

    [Primitive("hashtable-size")]
    public static int Size(Hashtable table) => table.LiveCount;

    [Primitive("hashtable-weak?")]
    public static bool IsWeak(Hashtable table) => table.Holding == Holding.Weak;

    [Primitive("hashtable-ephemeron?")]
    public static bool IsEphemeron(Hashtable table) => table.Holding == Holding.Ephemeron;

    [Primitive("hashtable-mutable?")]
    public static bool IsMutable(Hashtable table) => table.IsMutable;

    [Primitive("hashtable-hash-function")]
    public static Value HashFunction(Hashtable table) => table.HashFunction;

    [Primitive("hashtable-equivalence-function")]
    public static Value EquivalenceFunction(Hashtable table) => table.EquivalenceFunction;

    [Primitive("hashtable-copy")]
    public static Hashtable Copy(Hashtable table) => table.Copy(isMutable: false);

    [Primitive("hashtable-copy")]
    public static Hashtable Copy(Hashtable table, bool isMutable) => table.Copy(isMutable);

    [Primitive("hashtable-clear!")]
    public static void Clear(Who who, Hashtable table) => Clear(who, table, Value.Fixnum(0));

    [Primitive("hashtable-clear!")]
    public static void Clear(Who who, Hashtable table, Value capacity)
    {
        if (!table.IsMutable)
        {
            throw Violation.WrongType(who, new(table), "a mutable hashtable");
        }

        table.Clear(Capacity(who, capacity));
    }

    [Primitive("$native-hashtable?", Traits.Pure)]
    public static bool IsNative(Value value) => value.Ref is Hashtable { Kind: not KeyKind.Custom };

    [Primitive("$plain-hashtable?", Traits.Removable)]
    public static bool IsPlain(Value value) => value.Ref is Hashtable { IsPlain: true };

    [Primitive("$mutable-plain-hashtable?", Traits.Removable)]
    public static bool IsMutablePlain(Value value) => value.Ref is Hashtable { IsPlain: true, IsMutable: true };

    [Primitive("$hashtable-ref")]
    public static Value Ref(Hashtable table, Value key, Value fallback) => table.Get(key, fallback);

    [Primitive("$hashtable-set!")]
    public static void Set(Hashtable table, Value key, Value value) => table.Set(key, value);

    /// <summary>Sets a key in a native table that is not plain.</summary>
    [Primitive("$hashtable-store!")]
    public static void Store(Hashtable table, Value key, Value value) => table.Store(key, value);

    /// <summary>The index of the key's entry in a native table, or #f.</summary>
    [Primitive("$hashtable-find")]
    public static Value Find(Hashtable table, Value key) =>
        IndexOrFalse(table.IsPlain ? table.Find(key, out _) : table.Locate(key, out _));

    /// <summary>The index of the next entry with this hash, or #f, which also starts the search.</summary>
    [Primitive("$hashtable-next")]
    public static Value Next(Hashtable table, int hash, Value previous) =>
        IndexOrFalse(table.NextWithHash(hash, previous.IsFixnum ? (int)previous.Bits : Hashtable.Missing));

    /// <summary>The key of an entry, or <c>#!bwp</c> if it has died.</summary>
    [Primitive("$hashtable-key")]
    public static Value KeyAt(Hashtable table, int index) => table.KeyOf(At(table, index));

    [Primitive("$hashtable-value")]
    public static Value ValueAt(Hashtable table, int index, Value fallback)
    {
        ref var entry = ref At(table, index);
        return table.Holding == Holding.Inline ? entry.Value : table.ValueAt(index, fallback);
    }

    [Primitive("$hashtable-cell-at")]
    public static Pair CellAt(Hashtable table, int index) =>
        table.CellAt(index < table.Count ? index : throw Changed(table));

    /// <summary>Stores a value, unless the entry no longer holds <paramref name="storedKey"/>.</summary>
    [Primitive("$hashtable-replace!")]
    public static bool Replace(Hashtable table, int index, Value storedKey, Value value)
    {
        var entries = table.Entries;
        if ((uint)index >= (uint)entries.Length || !table.KeyOf(entries[index]).Is(storedKey))
        {
            // A key that has died needs no value.
            return table.IsWeak && Storage.BrokenPointer.IsBroken(storedKey);
        }

        if (table.Holding == Holding.Inline)
        {
            entries[index].Value = value;
        }
        else
        {
            table.SetValue(ref entries[index], value);
        }

        return true;
    }

    /// <summary>Adds a key that is known to be absent, and returns the index of its entry.</summary>
    [Primitive("$hashtable-add!")]
    public static int Add(Hashtable table, int hash, Value key, Value value)
    {
        table.Insert(hash, key, value);
        return table.Count - 1;
    }

    [Primitive("$hashtable-remove!")]
    public static void Remove(Hashtable table, int index) =>
        table.RemoveAt(index < table.Count ? index : throw Changed(table));

    private static Value IndexOrFalse(int index) => index == Hashtable.Missing ? Value.False : Value.Fixnum(index);

    private static ref Hashtable.Entry At(Hashtable table, int index)
    {
        var entries = table.Entries;
        return ref entries[(uint)index < (uint)entries.Length ? index : throw Changed(table)];
    }

    private static SchemeException Changed(Hashtable table) =>
        Violation.Assertion(null, "the hashtable changed during a lookup", new Value(table));

    private static int Capacity(Who who, Value capacity) =>
        !Bounds.IsNatural(capacity) ? throw Violation.WrongType(who, capacity, "a valid capacity")
        : capacity.IsFixnum ? (int)Math.Min(capacity.Bits, LargestInitialCapacity)
        : LargestInitialCapacity;
}
