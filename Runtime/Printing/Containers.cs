using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using Sickle.Records;

namespace Sickle.Printing;

/// <summary>The objects whose printed form holds other values.</summary>
internal static class Containers
{
    public static bool IsContainer([NotNullWhen(true)] object? candidate) =>
        candidate is Pair or Value[] or Record or CompoundCondition or Result[] or Box or StencilVector;

    /// <summary>A printed part, or null past the last.</summary>
    public static Value? Part(object container, int index) => container switch
    {
        Pair pair when index < 2 => index == 0 ? pair.Car : pair.Cdr,
        Value[] vector when index < vector.Length => vector[index],
        Box box when index == 0 => box.Content,
        StencilVector stencil when index < stencil.Items.Length => stencil.Items[index],
        Record record when index < record.Type.Size && !record.Type.IsOpaque => record[index],
        CompoundCondition condition when index < condition.Components.Length => new Value(condition.Components[index]),
        Result[] results when index < results.Length => results[index].Value,
        _ => default(Value?),
    };

    /// <summary>The containers that a depth-first walk meets again: at all, or only from inside themselves.</summary>
    public static Dictionary<object, int?> FindRepeated(object root, bool onlyCycles)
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
            else if (IsContainer(part) && part is not Value[] { Length: 0 })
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
}
