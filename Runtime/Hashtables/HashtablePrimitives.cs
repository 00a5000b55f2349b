using Sickle.Primitives;

namespace Sickle.Hashtables;

/// <summary>The first-order hashtable procedures, and the steps that Stdlib builds the others from.</summary>
internal static class HashtablePrimitives
{
    // A requested capacity is only a hint.
    private const int LargestInitialCapacity = 1 << 20;

    [Primitive("$make-hashtable")]
    public static Hashtable Make(Symbol who, Symbol kind, Value hash, Value equivalence, Value capacity)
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
        return new(keys, hash, equivalence, Capacity(who.Name, capacity));
    }

    [Primitive("hashtable?", Traits.Pure)]
    public static bool IsHashtable(Value value) => value.Ref is Hashtable;

    [Primitive("hashtable-size")]
    public static int Size(Hashtable table) => table.Count;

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

    [Primitive("hashtable-keys")]
    public static Value[] Keys(Hashtable table)
    {
        var entries = table.Entries;
        var keys = new Value[entries.Length];
        for (var i = 0; i < keys.Length; i++)
        {
            keys[i] = entries[i].Key;
        }

        return keys;
    }

    [Primitive("hashtable-entries")]
    public static Value Entries(Hashtable table)
    {
        var entries = table.Entries;
        var (keys, values) = (new Value[entries.Length], new Value[entries.Length]);
        for (var i = 0; i < keys.Length; i++)
        {
            (keys[i], values[i]) = (entries[i].Key, entries[i].Value);
        }

        return MultipleValues.Of(new Value(keys), new Value(values));
    }

    [Primitive("$native-hashtable?", Traits.Pure)]
    public static bool IsNative(Value value) => value.Ref is Hashtable { Kind: not KeyKind.Custom };

    [Primitive("$mutable-native-hashtable?", Traits.Pure)]
    public static bool IsMutableNative(Value value) =>
        value.Ref is Hashtable { Kind: not KeyKind.Custom, IsMutable: true };

    [Primitive("$hashtable-ref")]
    public static Value Ref(Hashtable table, Value key, Value fallback) => table.Get(key, fallback);

    [Primitive("$hashtable-set!")]
    public static void Set(Hashtable table, Value key, Value value) => table.Set(key, value);

    /// <summary>The index of the key's entry in a native table, or #f.</summary>
    [Primitive("$hashtable-find")]
    public static Value Find(Hashtable table, Value key) => IndexOrFalse(table.Find(key, out _));

    /// <summary>The index of the next entry with this hash, or #f, which also starts the search.</summary>
    [Primitive("$hashtable-next")]
    public static Value Next(Hashtable table, int hash, Value previous) =>
        IndexOrFalse(table.NextWithHash(hash, previous.IsFixnum ? (int)previous.Bits : Hashtable.Missing));

    [Primitive("$hashtable-key")]
    public static Value KeyAt(Hashtable table, int index) => At(table, index).Key;

    [Primitive("$hashtable-value")]
    public static Value ValueAt(Hashtable table, int index) => At(table, index).Value;

    /// <summary>Stores a value, unless the entry no longer holds <paramref name="storedKey"/>.</summary>
    [Primitive("$hashtable-replace!")]
    public static bool Replace(Hashtable table, int index, Value storedKey, Value value)
    {
        var entries = table.Entries;
        if ((uint)index >= (uint)entries.Length || !entries[index].Key.Is(storedKey))
        {
            return false;
        }

        entries[index].Value = value;
        return true;
    }

    [Primitive("$hashtable-add!")]
    public static void Add(Hashtable table, int hash, Value key, Value value) => table.Add(hash, key, value);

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
