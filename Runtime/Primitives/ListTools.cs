using System.Runtime.CompilerServices;

namespace Sickle.Primitives;

/// <summary>Notices that a walk along cdrs has come round, by moving a landmark at each power of two.</summary>
internal struct CycleGuard
{
    private Pair? landmark;
    private uint steps;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Revisits(Pair pair)
    {
        if (pair == landmark)
        {
            return true;
        }

        if ((++steps & (steps - 1)) == 0)
        {
            landmark = pair;
        }

        return false;
    }
}

/// <summary>Builds a list from its front.</summary>
internal struct ListBuilder
{
    private Pair? first;
    private Pair? last;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Value item)
    {
        var pair = new Pair(item, default);
        if (last is null)
        {
            first = pair;
        }
        else
        {
            last.Cdr = new Value(pair);
        }

        last = pair;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Value Finish(Value tail)
    {
        if (last is null)
        {
            return tail;
        }

        last.Cdr = tail;
        return new Value(first!);
    }
}
