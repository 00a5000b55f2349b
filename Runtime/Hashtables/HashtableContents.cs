using Sickle.Primitives;

namespace Sickle.Hashtables;

/// <summary>The procedures that list a table's entries. Chez Scheme lets each take a greatest count.</summary>
internal static class HashtableContents
{
    [Primitive("hashtable-keys")]
    [Primitive("chez:hashtable-keys")]
    public static Value[] Keys(Hashtable table) => Columns(table, int.MaxValue, wantsValues: false).Keys;

    [Primitive("chez:hashtable-keys")]
    public static Value[] Keys(Who who, Hashtable table, Value most) =>
        Columns(table, Limit(who, most), wantsValues: false).Keys;

    [Primitive("hashtable-values")]
    public static Value[] Values(Hashtable table) => Columns(table, int.MaxValue).Values;

    [Primitive("hashtable-values")]
    public static Value[] Values(Who who, Hashtable table, Value most) => Columns(table, Limit(who, most)).Values;

    [Primitive("hashtable-entries")]
    [Primitive("chez:hashtable-entries")]
    public static Value Entries(Hashtable table) => Entries(default, table, int.MaxValue);

    [Primitive("chez:hashtable-entries")]
    public static Value Entries(Who who, Hashtable table, Value most)
    {
        var (keys, values) = Columns(table, Limit(who, most));
        return MultipleValues.Of(new Value(keys), new Value(values));
    }

    [Primitive("hashtable-cells")]
    public static Value[] Cells(Hashtable table) => Cells(default, table, int.MaxValue);

    [Primitive("hashtable-cells")]
    public static Value[] Cells(Who who, Hashtable table, Value most)
    {
        var cells = new Value[Math.Min(table.Count, Limit(who, most))];
        var count = 0;
        for (var i = 0; i < table.Count && count < cells.Length; i++)
        {
            var cell = table.CellAt(i);
            if (!table.IsDead(table.Entries[i]))
            {
                cells[count++] = new Value(cell);
            }
        }

        Array.Resize(ref cells, count);
        return cells;
    }

    private static int Limit(Who who, Value most) =>
        !Bounds.IsNatural(most) ? throw Violation.WrongType(who, most, "an exact nonnegative integer")
        : most.IsFixnum ? (int)Math.Min(most.Bits, int.MaxValue)
        : int.MaxValue;

    private static (Value[] Keys, Value[] Values) Columns(Hashtable table, int most, bool wantsValues = true)
    {
        var entries = table.Entries;
        var keys = new Value[Math.Min(entries.Length, most)];
        var values = wantsValues ? new Value[keys.Length] : [];
        var count = 0;
        for (var i = 0; i < entries.Length && count < keys.Length; i++)
        {
            keys[count] = table.KeyOf(entries[i]);
            if (wantsValues)
            {
                values[count] = table.ValueOf(entries[i]);
            }

            count += table.IsDead(entries[i]) ? 0 : 1;
        }

        Array.Resize(ref keys, count);
        Array.Resize(ref values, wantsValues ? count : 0);
        return (keys, values);
    }
}
