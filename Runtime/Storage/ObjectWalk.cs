namespace Sickle.Storage;

/// <summary>Visits each heap object that can be reached from some others, once.</summary>
/// <param name="oldest">The oldest generation to visit.</param>
/// <param name="followsWeakPairs">Whether what a weak pair or an ephemeron holds weakly counts as reached.</param>
[Expected("an object walk")]
internal sealed class ObjectWalk(int oldest = int.MaxValue, bool followsWeakPairs = false)
{
    private readonly Stack<Step> pending = new();
    private readonly List<(object Part, bool IsValue)> parts = [];
    private readonly List<Step> ephemerons = [];

    public HashSet<object> Seen { get; } = new(ReferenceEqualityComparer.Instance);

    public void Add(Value start) => Reach(start.Ref, isValue: true, owner: null);

    /// <summary>Adds an object that was put in <see cref="Seen"/> to keep earlier starts from reaching it.</summary>
    public void AddReserved(object start)
    {
        Seen.Remove(start);
        Reach(start, isValue: true, owner: null);
    }

    public void AddPartsOf(object whole) => Expand(new Step(whole, IsValue: true, Owner: null));

    public Step? Next()
    {
        if (pending.Count == 0)
        {
            ReleaseEphemerons();
        }

        if (pending.TryPop(out var step))
        {
            Expand(step);
        }

        return step;
    }

    /// <summary>Visits all that is left, and returns its size.</summary>
    public long Finish()
    {
        var bytes = 0L;
        while (Next() is { } step)
        {
            bytes += ObjectLayout.SizeOf(step.Object);
        }

        return bytes;
    }

    private void Expand(Step step)
    {
        var whole = new Value(step.Object);
        if (!followsWeakPairs && WeakPairs.IsEphemeron(whole))
        {
            ephemerons.Add(step);
        }
        else if (!followsWeakPairs && WeakPairs.IsWeak(whole))
        {
            Reach(whole.Cdr.Ref, isValue: true, step);
        }
        else
        {
            parts.Clear();
            ObjectLayout.AddParts(step.Object, parts);
            parts.ForEach(part => Reach(part.Part, part.IsValue, step.IsValue ? step : step.Owner));
        }
    }

    private void ReleaseEphemerons() => ephemerons.RemoveAll(step =>
    {
        var pair = (Pair)step.Object;
        var isHeld = pair.Car.Ref is null or Tag[] or Symbol { IsInterned: true } || Seen.Contains(pair.Car.Ref);
        Reach(isHeld ? pair.Cdr.Ref : null, isValue: true, step);
        return isHeld;
    });

    private void Reach(object? target, bool isValue, Step? owner)
    {
        if (target is not (null or Tag[] or BrokenPointer)
            && (oldest >= GC.MaxGeneration || GC.GetGeneration(target) <= oldest) && Seen.Add(target))
        {
            pending.Push(new Step(target, isValue, owner));
        }
    }

    /// <param name="Object">What was reached.</param>
    /// <param name="IsValue">False for a part that Scheme never sees, such as the characters of a string.</param>
    /// <param name="Owner">The Scheme value that it was reached from.</param>
    public sealed record Step(object Object, bool IsValue, Step? Owner);
}
