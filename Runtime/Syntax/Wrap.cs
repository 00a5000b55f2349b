namespace Sickle.Syntax;

/// <summary>
/// A lexical context: an immutable list of marks and ribs, newest first; null is the empty one. A node may hold both,
/// as for a macro use in a body. Its rib is then the newer, and goes with the mark if that is cancelled.
/// </summary>
internal sealed class Wrap
{
    // Every so many nodes remember where searches ended, so that a lookup does not cost the depth of nesting.
    private const int ShortcutSpacing = 32;

    private Dictionary<Symbol, Wrap>? shortcuts;

    // The parts of a form mostly share a context, and an inner scope's wrap extends the outer one's.
    private Joined? lastJoin;

    public Wrap(Mark? mark, Rib? rib, Wrap? next)
    {
        (Mark, Rib, Next) = (mark, rib, next);
        Marks = mark is null ? next?.Marks : this;
        Length = (next?.Length ?? 0) + 1;
    }

    public Mark? Mark { get; }

    public Rib? Rib { get; }

    public Wrap? Next { get; }

    /// <summary>The first node from here on that has a mark.</summary>
    public Wrap? Marks { get; }

    public int Length { get; }

    /// <summary>The context of a part that has <paramref name="inner"/>, in a whole that has the other.</summary>
    public static Wrap? Join(Wrap? outer, Wrap? inner)
    {
        if (outer is null || inner is null)
        {
            return outer ?? inner;
        }

        if (outer.TryJoinAtOnce(inner, out var known))
        {
            return known;
        }

        var node = outer;
        Stack<Wrap> uncopied = [];
        Wrap? result;
        while (!node.TryJoinAtOnce(inner, out result))
        {
            uncopied.Push(node);
            node = node.Next!;
        }

        foreach (var original in uncopied)
        {
            result = new Wrap(original.Mark, original.Rib, result);
        }

        outer.lastJoin = new Joined(inner, result);
        return result;
    }

    public static bool HaveSameMarks(Wrap? left, Wrap? right)
    {
        for (left = left?.Marks, right = right?.Marks; left != right;
            left = left.Next?.Marks, right = right.Next?.Marks)
        {
            if (left is null || right is null || !left.Mark!.IsSame(right.Mark!))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The binding of a name in a context, or null if it has none.</summary>
    public static Label? Resolve(Symbol name, Wrap? wrap) =>
        Search(name, wrap) is { } label && label != Label.Hidden ? label : null;

    /// <summary>As <see cref="Resolve"/>, but the answer may be <see cref="Label.Hidden"/>.</summary>
    public static Label? Search(Symbol name, Wrap? wrap)
    {
        for (; wrap is not null; wrap = wrap.Next)
        {
            if (wrap.Length > ShortcutSpacing)
            {
                wrap = wrap.SkipUnrelated(name);
            }

            if (wrap.Rib?.Find(name, wrap.Marks) is { } label)
            {
                return label;
            }
        }

        return null;
    }

    private bool TryJoinAtOnce(Wrap inner, out Wrap? result)
    {
        if (Next is null)
        {
            var cancels = Mark is { IsAnti: false } && inner.Mark is { IsAnti: true };
            result = cancels ? inner.Next : new Wrap(Mark, Rib, inner);
            return true;
        }

        var last = lastJoin;
        result = last?.Result;
        return last?.Inner == inner;
    }

    /// <summary>Passes over nodes that can never bind the name.</summary>
    private Wrap SkipUnrelated(Symbol name)
    {
        List<Wrap>? learners = null;
        var passed = 0;
        var node = this;
        while (node.Length > ShortcutSpacing
            && (node.Rib is not { } rib || (rib.IsSealed && rib.Find(name, node.Marks) is null)))
        {
            if (node.Length % ShortcutSpacing != 0)
            {
                node = node.Next!;
            }
            else if (node.Shortcut(name) is { } known)
            {
                node = known;
            }
            else
            {
                // Teaching only the 1st, 2nd, 4th... keeps the tables small when there are many names.
                if (int.IsPow2(++passed))
                {
                    (learners ??= []).Add(node);
                }

                node = node.Next!;
            }
        }

        for (var i = 0; i < learners?.Count; i++)
        {
            var table = LazyInitializer.EnsureInitialized(ref learners[i].shortcuts, static () => []);
            lock (table)
            {
                table[name] = node;
            }
        }

        return node;
    }

    private Wrap? Shortcut(Symbol name)
    {
        if (shortcuts is not { } table)
        {
            return null;
        }

        lock (table)
        {
            return table.GetValueOrDefault(name);
        }
    }

    private sealed record Joined(Wrap Inner, Wrap? Result);
}
