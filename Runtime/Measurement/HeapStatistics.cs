namespace Sickle.Measurement;

/// <summary>What the .NET collector tells of the heap, which Scheme shares with the rest of the process.</summary>
internal static class HeapStatistics
{
    private static long peakBytes;
    private static long reclaimedBytes;
    private static long reclaimedAtCollection;

    [Primitive("bytes-allocated")]
    public static long InUse() => Total() - Reclaimed();

    /// <summary>Generations from 2 up are all .NET's oldest, which is counted once, with the large objects.</summary>
    [Primitive("bytes-allocated")]
    public static long InUse(Who who, Value generation)
    {
        if (generation.Ref is Symbol { Name: "static" })
        {
            return 0;
        }

        if (!generation.IsFixnum || generation.Bits is < 0 or > 254)
        {
            throw Violation.WrongType(who, generation, "a generation");
        }

        var sizes = GC.GetGCMemoryInfo().GenerationInfo;
        long middle = Occupied(sizes[1]), old = 0;
        foreach (var size in sizes[2..])
        {
            old += Occupied(size);
        }

        return generation.Bits switch { 0 => Math.Max(0, InUse() - middle - old), 1 => middle, 2 => old, _ => 0 };
    }

    [Primitive("$bytes-ever-allocated")]
    public static long Total() => GC.GetTotalAllocatedBytes(precise: true);

    [Primitive("$bytes-allocated-by-thread")]
    public static long ThreadTotal() => GC.GetAllocatedBytesForCurrentThread();

    /// <summary>Measured once after each collection, since the two figures behind it drift apart in between.</summary>
    [Primitive("bytes-deallocated")]
    public static long Reclaimed()
    {
        if (Collections() is var count && Interlocked.Exchange(ref reclaimedAtCollection, count) != count)
        {
            reclaimedBytes = Math.Max(reclaimedBytes, Total() - GC.GetTotalMemory(forceFullCollection: false));
        }

        return reclaimedBytes;
    }

    /// <summary>There is no boot file, so everything counts as the program's.</summary>
    [Primitive("initial-bytes-allocated")]
    public static long Initial() => 0;

    [Primitive("collections")]
    public static long Collections() => GC.CollectionCount(0);

    [Primitive("current-memory-bytes")]
    public static long Reserved()
    {
        var bytes = Math.Max(GC.GetGCMemoryInfo().TotalCommittedBytes, InUse());
        NoteSize(bytes);
        return bytes;
    }

    [Primitive("maximum-memory-bytes")]
    public static long Peak() => Math.Max(Reserved(), peakBytes);

    [Primitive("reset-maximum-memory-bytes!")]
    public static void ResetPeak() => peakBytes = 0;

    /// <summary>Hears the heap's size after each collection.</summary>
    public static void NoteSize(long bytes) => peakBytes = Math.Max(peakBytes, bytes);

    private static long Occupied(GCGenerationInfo size) => size.SizeAfterBytes - size.FragmentationAfterBytes;
}
