namespace Sickle.Syntax;

/// <summary>Walks over data that may hold syntax objects, and may be deep, shared or cyclic.</summary>
internal static class SyntaxData
{
    // Small data, which is nearly all, is walked without a table of what has been seen.
    private const int UntrackedNodes = 500;

    /// <summary>Some part that is not a pair, vector or box and that passes the test.</summary>
    public static Value? FindLeaf(Value datum, Func<Value, bool> test)
    {
        Stack<Value>? pending = null;
        HashSet<object>? seen = null;
        var visited = 0;
        do
        {
            if (datum.Ref is not (Pair or Value[] or Box))
            {
                if (test(datum))
                {
                    return datum;
                }
            }
            else if (++visited < UntrackedNodes || (seen ??= new(ReferenceEqualityComparer.Instance)).Add(datum.Ref))
            {
                pending ??= new();
                foreach (var part in datum.Ref is Pair pair ? [pair.Cdr, pair.Car]
                    : datum.Ref is Box box ? [box.Content]
                    : (ReadOnlySpan<Value>)(Value[])datum.Ref)
                {
                    pending.Push(part);
                }
            }
        }
        while (pending is not null && pending.TryPop(out datum));
        return null;
    }

    /// <summary><c>syntax->datum</c>.</summary>
    public static Value Strip(Value syntax) => syntax.Ref switch
    {
        SyntaxObject whole when whole.IsPlain || whole.Datum.Ref is not (Pair or Value[] or Box) => whole.Datum,
        SyntaxObject or Pair or Value[] or Box =>
            new Copier(track: false).Run(syntax) ?? new Copier(track: true).Run(syntax)!.Value,
        _ => syntax,
    };

    /// <summary>Makes each copy with the original's parts, then replaces those with their own copies.</summary>
    private sealed class Copier(bool track)
    {
        private readonly Stack<object> unfinished = new();
        private readonly Dictionary<object, object>? copies = track ? new(ReferenceEqualityComparer.Instance) : null;

        /// <summary>Null if it is too large to copy without keeping track of sharing.</summary>
        public Value? Run(Value syntax)
        {
            var result = Copy(syntax);
            for (var count = 0; unfinished.TryPop(out var copy); count++)
            {
                if (count > UntrackedNodes && !track)
                {
                    return null;
                }

                if (copy is Pair pair)
                {
                    (pair.Car, pair.Cdr) = (Copy(pair.Car), Copy(pair.Cdr));
                    continue;
                }

                if (copy is Box box)
                {
                    box.Content = Copy(box.Content);
                    continue;
                }

                foreach (ref var item in ((Value[])copy).AsSpan())
                {
                    item = Copy(item);
                }
            }

            return result;
        }

        private Value Copy(Value value)
        {
            if (value.Ref is SyntaxObject syntax)
            {
                value = syntax.Datum;
                if (syntax.IsPlain)
                {
                    return value;
                }
            }

            if (value.Ref is not (Pair or Value[] or Box))
            {
                return value;
            }

            if (copies is null || !copies.TryGetValue(value.Ref, out var copy))
            {
                copy = value.Ref is Pair pair ? new Pair(pair.Car, pair.Cdr)
                    : value.Ref is Box box ? new Box(box.Content, box.IsImmutable)
                    : ((Value[])value.Ref).Clone();
                copies?.Add(value.Ref, copy);
                unfinished.Push(copy);
            }

            return new Value(copy);
        }
    }
}
