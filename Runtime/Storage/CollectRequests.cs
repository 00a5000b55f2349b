using Sickle.Control;

namespace Sickle.Storage;

/// <summary>
/// Interrupts a thread from time to time as memory is allocated, to run the collect-request handler or else to break
/// weak pairs. Nothing watches until a program has one of those. An instance is finalised after each collection.
/// </summary>
internal sealed class CollectRequests
{
    private static readonly Lock Gate = new();
    private static readonly Procedure Response = new Responder();
    private static Interrupts? target;
    private static Thread? targetThread;
    private static Procedure? handler;
    private static long tripBytes = 8 * 1024 * 1024;
    private static long allocatedBefore;
    private static bool isPending;

    ~CollectRequests()
    {
        lock (Gate)
        {
            // The answer is usually a full collection, so its cost is spread over as many bytes as it has to trace.
            var allocated = GC.GetTotalAllocatedBytes() - allocatedBefore;
            if (!isPending && allocated >= tripBytes && allocated >= GC.GetTotalMemory(forceFullCollection: false))
            {
                isPending = true;
                target!.Post(Response);
            }
        }

        _ = new CollectRequests();
    }

    [Primitive("collect-trip-bytes")]
    public static long TripBytes() => tripBytes;

    [Primitive("collect-trip-bytes")]
    public static void SetTripBytes(Who who, Value bytes) => tripBytes = bytes is { IsFixnum: true, Bits: > 0 }
        ? bytes.Bits
        : throw Violation.WrongType(who, bytes, "a positive fixnum");

    /// <summary>Has this thread call a thunk at each request. With #f, a request only breaks weak pairs.</summary>
    [Primitive("$on-collect-request!")]
    public static void SetHandler(Value thunk)
    {
        lock (Gate)
        {
            handler = thunk.Ref as Procedure;
            Aim();
        }
    }

    public static void Start()
    {
        lock (Gate)
        {
            if (targetThread is not { IsAlive: true })
            {
                Aim();
            }
        }
    }

    public static void NoteCollection() => allocatedBefore = GC.GetTotalAllocatedBytes();

    private static void Aim()
    {
        if (target is null)
        {
            _ = new CollectRequests();
        }

        (target, targetThread, isPending) = (Interrupts.Of(Context.Current), Thread.CurrentThread, false);
        NoteCollection();
    }

    private sealed class Responder : Procedure
    {
        internal override Value Invoke0(Context context)
        {
            NoteCollection();
            isPending = false;
            return handler is { } thunk ? thunk.Invoke0(context)
                : HeapWatcher.HasOneContext && WeakPairs.Exist() ? Collector.UnwindAndCollect(context, true)
                : Value.Void;
        }
    }
}
