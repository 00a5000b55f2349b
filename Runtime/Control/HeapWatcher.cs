using System.Runtime.CompilerServices;

namespace Sickle.Control;

/// <summary>
/// Makes Scheme threads unwind when the heap has grown. Until then the native frame of a tail call may keep its dead
/// arguments alive, and a loop of such calls could hold far more than it uses. An instance is finalised after each
/// collection and leaves a successor.
/// </summary>
internal sealed class HeapWatcher
{
    private const long Slack = 48 * 1024 * 1024;

    private const long LargeBytesPerUnwind = 8 * 1024 * 1024;

    private static readonly ConditionalWeakTable<Context, object?> Contexts = [];
    private static long lowWater;

    [ThreadStatic]
    private static long largeBytes;

    static HeapWatcher() => _ = new HeapWatcher();

    ~HeapWatcher()
    {
        var size = GC.GetTotalMemory(forceFullCollection: false);
        Measurement.HeapStatistics.NoteSize(size);
        if (MemoryLimit.Observe(size) || size > lowWater + Math.Max(Slack, lowWater / 4))
        {
            lowWater = size;
            foreach (var (context, _) in Contexts)
            {
                AskToUnwind(context);
            }
        }

        lowWater = Math.Min(lowWater, size);

        // Waking this thread after every collection is costly, and a heap cannot grow without collections of the middle
        // generation. A watcher that has reached the oldest would miss those, so a new one takes its place.
        if (GC.GetGeneration(this) < GC.MaxGeneration)
        {
            GC.ReRegisterForFinalize(this);
        }
        else
        {
            _ = new HeapWatcher();
        }
    }

    /// <summary>Whether no other thread or asynchronous call that has run Scheme code is still about.</summary>
    public static bool HasOneContext => Contexts.Count() == 1;

    public static void Watch(Context context) => Contexts.Add(context, null);

    /// <summary>Large objects can fill the heap before the finaliser thread gets a turn, so they are counted.</summary>
    public static void NoteLargeObject(long bytes)
    {
        if ((largeBytes += bytes) > LargeBytesPerUnwind)
        {
            largeBytes = 0;
            AskToUnwind(Context.Current);
        }
    }

    private static void AskToUnwind(Context context)
    {
        for (var running = context; running is not null; running = running.Guest)
        {
            running.Limit = nuint.MaxValue;
        }
    }
}
