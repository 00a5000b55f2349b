using System.Runtime.CompilerServices;

namespace Sickle.Hashtables;

/// <summary>The procedures for eq and symbol tables alone, which never call a user's procedure.</summary>
internal static class SpecialHashtables
{
    [Primitive("eq-hashtable?", Traits.Pure)]
    [Primitive("hash-table?", Traits.Pure)]
    public static bool IsEq(Value value) => value.Ref is Hashtable { Kind: KeyKind.Eq, HashFunction.IsFalse: true };

    [Primitive("symbol-hashtable?", Traits.Pure)]
    public static bool IsSymbol(Value value) => value.Ref is Hashtable { Kind: KeyKind.Symbol };

    [Primitive("eq-hashtable-weak?")]
    public static bool IsWeak(Who who, Value table) => Eq(who, table).Holding == Holding.Weak;

    [Primitive("eq-hashtable-ephemeron?")]
    public static bool IsEphemeron(Who who, Value table) => Eq(who, table).Holding == Holding.Ephemeron;

    [Primitive("eq-hashtable-ref")]
    [Primitive("get-hash-table")]
    public static Value EqRef(Who who, Value table, Value key, Value fallback) => Ref(Eq(who, table), key, fallback);

    [Primitive("symbol-hashtable-ref")]
    public static Value SymbolRef(Who who, Value table, Symbol key, Value fallback) =>
        Ref(Symbols(who, table), new(key), fallback);

    [Primitive("eq-hashtable-contains?")]
    public static bool EqContains(Who who, Value table, Value key) => !Ref(Eq(who, table), key, Value.Unwind).IsUnwind;

    [Primitive("symbol-hashtable-contains?")]
    public static bool SymbolContains(Who who, Value table, Symbol key) =>
        Symbols(who, table).Locate(new(key), out _) >= 0;

    [Primitive("eq-hashtable-set!")]
    [Primitive("put-hash-table!")]
    public static void EqSet(Who who, Value table, Value key, Value value) => Set(who, Eq(who, table), key, value);

    [Primitive("symbol-hashtable-set!")]
    public static void SymbolSet(Who who, Value table, Symbol key, Value value) =>
        Set(who, Symbols(who, table), new(key), value);

    [Primitive("eq-hashtable-delete!")]
    [Primitive("remove-hash-table!")]
    public static void EqDelete(Who who, Value table, Value key) => Delete(who, Eq(who, table), key);

    [Primitive("symbol-hashtable-delete!")]
    public static void SymbolDelete(Who who, Value table, Symbol key) => Delete(who, Symbols(who, table), new(key));

    [Primitive("eq-hashtable-cell")]
    public static Pair EqCell(Who who, Value table, Value key, Value fallback) =>
        Cell(who, Eq(who, table), key, fallback);

    [Primitive("symbol-hashtable-cell")]
    public static Pair SymbolCell(Who who, Value table, Symbol key, Value fallback) =>
        Cell(who, Symbols(who, table), new(key), fallback);

    [Primitive("eq-hashtable-ref-cell")]
    public static Value EqRefCell(Who who, Value table, Value key)
    {
        var checkedTable = Eq(who, table);
        lock (checkedTable)
        {
            return RefCell(checkedTable, key);
        }
    }

    [Primitive("symbol-hashtable-ref-cell")]
    public static Value SymbolRefCell(Who who, Value table, Symbol key) => RefCell(Symbols(who, table), new(key));

    /// <summary>It takes a lock, which readers of the table then take too, so it never fails.</summary>
    [Primitive("eq-hashtable-try-atomic-cell")]
    public static Pair AtomicCell(Who who, Value table, Value key, Value fallback)
    {
        var shared = Eq(who, table);
        lock (shared)
        {
            shared.IsShared = true;
            return Cell(who, shared, key, fallback);
        }
    }

    [Primitive("$require-eq-hashtable")]
    public static void RequireEq(Symbol who, Value table) => Eq(who.Name, table);

    [Primitive("$require-symbol-hashtable")]
    public static void RequireSymbols(Symbol who, Value table) => Symbols(who.Name, table);

    /// <summary>Not for Custom tables.</summary>
    [Primitive("$hashtable-cell")]
    public static Pair Cell(Hashtable table, Value key, Value fallback) => Cell("hashtable-cell", table, key, fallback);

    private static Hashtable Eq(Who who, Value table) =>
        IsEq(table) ? Unsafe.As<Hashtable>(table.Ref!) : throw Violation.WrongType(who, table, "an eq hashtable");

    private static Hashtable Symbols(Who who, Value table) => IsSymbol(table)
        ? Unsafe.As<Hashtable>(table.Ref!)
        : throw Violation.WrongType(who, table, "a symbol hashtable");

    private static Hashtable Mutable(Who who, Hashtable table) =>
        table.IsMutable ? table : throw Violation.WrongType(who, new(table), "a mutable hashtable");

    private static Value Ref(Hashtable table, Value key, Value fallback)
    {
        var value = table.IsPlain ? table.Get(key, fallback) : default;

        // Another thread may have asked for the first cell meanwhile.
        Volatile.ReadBarrier();
        return table.IsPlain ? value : table.IsShared ? LockedRef(table, key, fallback) : table.Lookup(key, fallback);
    }

    private static Value LockedRef(Hashtable table, Value key, Value fallback)
    {
        lock (table)
        {
            return table.Lookup(key, fallback);
        }
    }

    private static void Set(Who who, Hashtable table, Value key, Value value)
    {
        if (Mutable(who, table).IsPlain)
        {
            table.Set(key, value);
        }
        else
        {
            table.Store(key, value);
        }
    }

    private static void Delete(Who who, Hashtable table, Value key)
    {
        if (Mutable(who, table).Locate(key, out _) is >= 0 and var index)
        {
            table.RemoveAt(index);
        }
    }

    private static Value RefCell(Hashtable table, Value key) =>
        table.Locate(key, out _) is >= 0 and var index ? new Value(table.CellAt(index)) : Value.False;

    private static Pair Cell(Who who, Hashtable table, Value key, Value fallback)
    {
        if (Mutable(who, table).Holding == Holding.Inline)
        {
            table.UseCells();
        }

        var index = table.Locate(key, out var hash);
        if (index == Hashtable.Missing)
        {
            table.Insert(hash, key, fallback);
            index = table.Count - 1;
        }

        var cell = table.CellAt(index);
        GC.KeepAlive(key.Ref);
        return cell;
    }
}
