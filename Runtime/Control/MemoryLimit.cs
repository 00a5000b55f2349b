namespace Sickle.Control;

/// <summary>
/// Notices that live data has nearly filled the memory, before the collector thrashes or the system kills the process.
/// </summary>
internal static class MemoryLimit
{
    private const int CeilingPercent = 75;

    /// <summary>How much the heap must grow before another full collection is spent on measuring it.</summary>
    private const int StepPercent = 8;

    private const long SmallestCeiling = 64 << 20;

    private static long nextReview;
    private static long budget = long.MaxValue;

    /// <summary>Whether the next thread that unwinds should ask <see cref="IsNearlyFull"/>.</summary>
    public static bool NeedsReview { get; private set; }

    /// <summary>Hears the heap's size after each collection; true if running code should be interrupted.</summary>
    public static bool Observe(long size)
    {
        var available = size > SmallestCeiling ? Available : long.MaxValue;
        if (size < available / 2)
        {
            nextReview = 0;
        }

        return NeedsReview = size > ReviewAbove(available);
    }

    /// <summary>Acts as if memory had room for so much live data, besides the compiler's.</summary>
    public static void Allow(long bytes) => budget = (SmallestCeiling + bytes) / (CeilingPercent - StepPercent) * 100;

    public static bool IsNearlyFull()
    {
        NeedsReview = false;
        var available = Available;
        if (GC.GetTotalMemory(forceFullCollection: false) <= ReviewAbove(available))
        {
            return false;
        }

        // Set first, so that the collection here does not ask for another.
        nextReview = long.MaxValue;
        GC.Collect();
        var live = GC.GetTotalMemory(forceFullCollection: false);
        nextReview = live + (available / 100 * StepPercent);
        return live > available / 100 * (CeilingPercent - StepPercent);
    }

    /// <summary>
    /// Gives back what a failed computation used. Emptied regions would otherwise still count as taken.
    /// </summary>
    public static void Recover() => GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive);

    private static long Available => Math.Min(budget, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);

    private static long ReviewAbove(long available) => Math.Max(nextReview, available / 100 * CeilingPercent);
}
