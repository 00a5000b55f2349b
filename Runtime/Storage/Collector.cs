using Sickle.Control;

namespace Sickle.Storage;

/// <summary>Full collections, after which everything unreachable has been queued or broken.</summary>
internal static unsafe class Collector
{
    /// <summary>A round may let go of more, such as the objects of a dead guardian. This bounds the chain.</summary>
    private const int MostRounds = 4;

    private static readonly Lock Gate = new();

    /// <summary>Unwinds first: unlike a heap frame, a native one may keep what is no longer used.</summary>
    /// <param name="context">The running thread's.</param>
    /// <param name="wasRequested">True if the program did not choose the moment, so other threads may be busy.</param>
    [Primitive("$collect", Traits.Unwinds)]
    public static Value UnwindAndCollect(Context context, bool wasRequested) =>
        Suspend.With1(context, &Resume, 0, Value.Boolean(wasRequested));

    private static Value Resume(Context context, Frame frame, Value ignored)
    {
        var mayLoosen = ((Frame1)frame).V0.IsFalse || HeapWatcher.HasOneContext;
        lock (Gate)
        {
            for (var round = 0; round < MostRounds && CollectOnce(mayLoosen); round++)
            {
            }
        }

        CollectRequests.NoteCollection();
        return Value.Void;
    }

    /// <summary>True if another round may find more.</summary>
    private static bool CollectOnce(bool mayLoosen)
    {
        var loosened = mayLoosen ? WeakPairs.Loosen() : [];
        try
        {
            GC.Collect();
        }
        finally
        {
            WeakPairs.Tighten(loosened);
        }

        GC.WaitForPendingFinalizers();
        return Guardian.Deliver() | WeakLink.Sweep();
    }
}
