using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using Sickle.Records;

namespace Sickle.Printing;

/// <summary>The objects whose printed form holds other values.</summary>
internal sealed class Containers(PrintStyle style, PrintOptions options)
{
    private RecordPieces? records;

    public static bool IsContainer([NotNullWhen(true)] object? candidate) =>
        candidate is Pair or Value[] or Record or CompoundCondition or Result[] or Box or StencilVector;

    /// <summary>What <c>write</c> would label in a datum, as a list.</summary>
    [Primitive("$labelled-parts")]
    public static Value LabelledParts(Context context, Value datum)
    {
        var options = PrintOptions.Current(context) with { CallsRecordWriters = false };
        return !IsContainer(datum.Ref) ? Value.Nil : Pair.List([.. new Containers(PrintStyle.Write, options)
            .FindRepeated(datum.Ref, onlyCycles: !options.LabelsShared).Keys.Select(part => new Value(part))]);
    }

    /// <summary>The text and values of a record with a notation of its own.</summary>
    public Value[]? Pieces(object container) =>
        container is Record record && options.CallsRecordWriters ? (records ??= new(style, options)).Of(record) : null;

    /// <summary>A printed part, or null past the last.</summary>
    public Value? Part(object container, int index) => container switch
    {
        Pair pair when index < 2 => index == 0 ? pair.Car : pair.Cdr,
        Value[] vector when index < vector.Length => vector[index],
        Box box when index == 0 => box.Content,
        StencilVector stencil when index < stencil.Items.Length => stencil.Items[index],
        Record when Pieces(container) is { } pieces => Part(pieces, index),
        Record record when index < record.Type.Size && !record.Type.IsOpaque => record[index],
        CompoundCondition condition when index < condition.Components.Length => new Value(condition.Components[index]),
        Result[] results when index < results.Length => results[index].Value,
        _ => default(Value?),
    };

    /// <summary>The objects that a depth-first walk meets again: at all, or only from inside themselves.</summary>
    public Dictionary<object, int?> FindRepeated(object root, bool onlyCycles)
    {
        Dictionary<object, int?> repeated = new(ReferenceEqualityComparer.Instance);
        Dictionary<object, int> depths = new(ReferenceEqualityComparer.Instance) { [root] = 0 };
        List<(object Container, int Index)> path = [(root, 0)];
        while (path.Count > 0)
        {
            ref var innermost = ref CollectionsMarshal.AsSpan(path)[^1];
            if (Part(innermost.Container, innermost.Index++) is not { Ref: var part })
            {
                path.RemoveAt(path.Count - 1);
            }
            else if ((IsContainer(part) && part is not Value[] { Length: 0 }) || IsLabelledAtom(part))
            {
                if (depths.TryAdd(part, path.Count))
                {
                    path.Add((part, 0));
                }
                else if (!onlyCycles || (depths[part] < path.Count && path[depths[part]].Container == part))
                {
                    repeated[part] = null;
                }
            }
        }

        return repeated;
    }

    private bool IsLabelledAtom([NotNullWhen(true)] object? part) => options.LabelsShared
        && (part is SchemeString or byte[] or long[] or double[] or UniformVector
            || (part is Symbol { IsGensym: true } && options.Gensyms is GensymStyle.Full or GensymStyle.Marked));
}
