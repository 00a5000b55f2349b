namespace Sickle.Reading;

/// <summary>The labels of one datum. A reference to an unfinished one is a placeholder, replaced later.</summary>
internal sealed class DatumLabels
{
    private readonly Dictionary<long, Placeholder> labels = [];

    /// <summary>Starts a label, unless it is taken.</summary>
    public bool TryOpen(long number) => labels.TryAdd(number, new Placeholder());

    public bool TryFind(long number, out Value datum)
    {
        datum = labels.TryGetValue(number, out var label) ? new(label) : Value.Void;
        while (datum.Ref is Placeholder { Datum: { } finished })
        {
            datum = finished;
        }

        return label is not null;
    }

    /// <summary>Finishes a label, unless its datum is only a reference to itself.</summary>
    public bool TryClose(long number, Value datum)
    {
        var label = labels[number];
        var isValid = datum.Ref != label;
        label.Datum = datum = isValid ? datum : Value.Void;
        foreach (var (container, index) in label.Uses)
        {
            Slot(container, index) = datum;
        }

        label.Uses.Clear();
        return isValid;
    }

    /// <summary>Notes the placeholders in the first pairs of a new list, or the slots of any other new datum.</summary>
    public static void NoteUses(Value datum, int length)
    {
        for (var i = 0; i < length; i++)
        {
            if (datum.Ref is Pair pair)
            {
                NoteUse(pair, 0);
                NoteUse(pair, 1);
                datum = pair.Cdr;
            }
            else
            {
                NoteUse(datum.Ref!, i);
            }
        }
    }

    private static void NoteUse(object container, int index) =>
        (Slot(container, index).Ref as Placeholder)?.Uses.Add((container, index));

    private static ref Value Slot(object container, int index)
    {
        switch (container)
        {
            case Pair pair: return ref index == 0 ? ref pair.Car : ref pair.Cdr;
            case Box box: return ref box.Content;
            case StencilVector stencil: return ref stencil.Items[index];
            case Records.Record record: return ref record[index];
            default: return ref ((Value[])container)[index];
        }
    }

    private sealed class Placeholder
    {
        public Value? Datum { get; set; }

        public List<(object Container, int Index)> Uses { get; } = [];

        public override string ToString() => "a reference to an enclosing datum";
    }
}
