namespace Sickle.Measurement;

/// <summary>Totals of what the calls in its care have spent. A thread's outermost call does the measuring.</summary>
[Expected("a cost center")]
internal sealed class CostCenter
{
    [ThreadStatic]
    private static long threadInstructions;

    private readonly Meter instructions = new(static () => threadInstructions);
    private readonly Meter bytes = new(GC.GetAllocatedBytesForCurrentThread);
    private readonly Meter nanoseconds = new(static () => Clocks.Read(TimeType.Thread));

    [Primitive("make-cost-center")]
    public static CostCenter Make() => new();

    [Primitive("cost-center?", Traits.Pure)]
    public static bool IsCostCenter(Value value) => value.Ref is CostCenter;

    [Primitive("cost-center-instruction-count")]
    public static long Instructions(CostCenter center) => center.instructions.Total;

    [Primitive("cost-center-allocation-count")]
    public static long Bytes(CostCenter center) => center.bytes.Total;

    [Primitive("cost-center-time")]
    public static SchemeTime Time(CostCenter center) => new(TimeType.Duration, center.nanoseconds.Total);

    [Primitive("reset-cost-center!")]
    public static void Reset(CostCenter center) =>
        center.instructions.Total = center.bytes.Total = center.nanoseconds.Total = 0;

    [Primitive("$enter-cost-center!")]
    public static void Enter(Context context, CostCenter center, bool isTimed)
    {
        (isTimed ? center.nanoseconds : null)?.Start(context);
        center.instructions.Start(context);
        center.bytes.Start(context);
    }

    [Primitive("$leave-cost-center!")]
    public static void Leave(Context context, CostCenter center, bool isTimed)
    {
        center.bytes.Stop(context);
        center.instructions.Stop(context);
        (isTimed ? center.nanoseconds : null)?.Stop(context);
    }

    /// <summary>What instrumented code calls for each expression.</summary>
    [Primitive("$count-instruction!")]
    public static void CountInstruction() => threadInstructions++;

    public override string ToString() => "#<cost center>";

    private sealed class Meter(Func<long> read)
    {
        private readonly Dictionary<Context, (long Depth, long Start, int Thread)> running = [];

        public long Total { get; set; }

        public void Start(Context context)
        {
            lock (running)
            {
                // Added before the reading, so that the table's own growth is not measured.
                running.TryAdd(context, default);
                running[context] = running[context] is { Depth: > 0 } outer
                    ? outer with { Depth = outer.Depth + 1 }
                    : (1, read(), Environment.CurrentManagedThreadId);
            }
        }

        public void Stop(Context context)
        {
            lock (running)
            {
                running.Remove(context, out var call);
                if (call.Depth > 1)
                {
                    running[context] = call with { Depth = call.Depth - 1 };
                }
                else if (call.Thread == Environment.CurrentManagedThreadId)
                {
                    // After an await has moved the call, the new thread's readings say nothing about it.
                    Total += read() - call.Start;
                }
            }
        }
    }
}
