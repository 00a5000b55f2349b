namespace Sickle.Containers;

/// <summary>One version of a persistent vector, for <c>(mmck fectors)</c>.</summary>
/// <remarks>
/// A version either holds an array, or differs from a neighbour in one item. Using a version brings the array to it,
/// by reversing the differences on the way (Baker's rerooting). Once that has cost as much as a copy would, the old
/// holder keeps a copy, so going to and fro between distant versions soon costs nothing. This is C# because nothing,
/// not even a timer or a cancellation, may interrupt a reversal.
/// </remarks>
[Expected("a fector")]
internal sealed class Fector
{
    private readonly Family family;
    private Value[]? items;
    private Fector? neighbour;
    private int ownIndex;
    private Value ownItem;

    private Fector(Family family, Value[] items) => (this.family, this.items) = (family, items);

    /// <summary>The caller gives up the vector.</summary>
    [Primitive("$vector->fector")]
    public static Fector Adopt(Value[] items) => new(new Family(items.Length), items);

    [Primitive("$make-fector-items")]
    public static Value[] NewItems(Symbol who, Value size) =>
        new Value[Primitives.Bounds.NewLength<Value>(who.Name, size)];

    [Primitive("$fector->vector")]
    public static Value[] ToVector(Fector fector)
    {
        lock (fector.family.Gate)
        {
            return [.. fector.Claim()];
        }
    }

    [Primitive("fector?", Traits.Pure)]
    public static bool IsFector(Value value) => value.Ref is Fector;

    [Primitive("fector-length")]
    public static int Length(Fector fector) => fector.family.Length;

    [Primitive("fector-ref")]
    public static Value Ref(Who who, Fector fector, int index)
    {
        fector.RequireIndex(who, index);
        lock (fector.family.Gate)
        {
            return fector.Claim()[index];
        }
    }

    [Primitive("fector-set")]
    public static Fector With(Who who, Fector fector, int index, Value item)
    {
        fector.RequireIndex(who, index);
        lock (fector.family.Gate)
        {
            var items = fector.Claim();
            var updated = new Fector(fector.family, items);
            fector.DifferFrom(updated, index, items[index]);
            items[index] = item;
            return updated;
        }
    }

    public override string ToString() => FormattableString.Invariant($"#<fector of {family.Length}>");

    private void RequireIndex(Who who, int index)
    {
        if (index >= family.Length)
        {
            throw Violation.BadIndex(who, new(this), index);
        }
    }

    private void DifferFrom(Fector other, int index, Value item) =>
        (items, neighbour, ownIndex, ownItem) = (null, other, index, item);

    private Value[] Claim() => items ?? Reroot();

    private Value[] Reroot()
    {
        var holder = this;
        for (; holder.items is null; holder = holder.neighbour!)
        {
            family.StepsSinceCopy++;
        }

        var array = holder.items;
        if (family.StepsSinceCopy >= array.Length)
        {
            (array, holder, family.StepsSinceCopy) = ([.. array], null, 0);
        }

        for (var version = ReversePath(); version is not null;)
        {
            var further = version.neighbour;
            holder?.DifferFrom(version, version.ownIndex, array[version.ownIndex]);
            array[version.ownIndex] = version.ownItem;
            (holder, version) = (version, further);
        }

        (neighbour, ownItem) = (null, default);
        return items = array;
    }

    /// <summary>Points each version on the way to the array back towards this one, and returns the farthest.</summary>
    private Fector? ReversePath()
    {
        Fector? behind = null;
        for (var version = this; version.items is null;)
        {
            var ahead = version.neighbour!;
            version.neighbour = behind;
            (behind, version) = (version, ahead);
        }

        return behind;
    }

    /// <summary>What the versions that descend from one fector share.</summary>
    private sealed class Family(int length)
    {
        public Lock Gate { get; } = new();

        public int Length => length;

        public long StepsSinceCopy { get; set; }
    }
}
