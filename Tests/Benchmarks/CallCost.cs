using System.CommandLine;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using Timing;

namespace Sickle.Benchmarks;

/// <summary>Times a call from C# to a trivial Scheme procedure, beside a C# method that does the same.</summary>
internal static class CallCost
{
    private const int CallsInBatch = 100_000;
    private const double TargetNanoseconds = 20;

    /// <summary>Long enough for the JIT to reach its last tier, and then to find a quiet moment.</summary>
    private static readonly TimeSpan TimeForEach = TimeSpan.FromSeconds(1.5);

    /// <summary>Each kind of call is a struct, so that the loop is compiled for it and calls it directly.</summary>
    private interface ICall
    {
        static abstract long Increment(long number);
    }

    public static Command Create()
    {
        var command = new Command("calls", $"Times calls from C# to Scheme. Fails above {TargetNanoseconds} ns, or if one allocates.");
        command.SetAction(_ => Run() ? 0 : 1);
        return command;
    }

    private static bool Run()
    {
        var peer = Measure<CSharp>();
        (string Name, Cost Cost)[] rows =
        [
            ("C# method, not inlined", peer),
            ("Scheme, with values", Measure<Untyped>()),
            ("Scheme, typed signature", Measure<Typed>()),
            ("Scheme, five arguments", Measure<FiveArguments>()),
        ];
        Console.WriteLine($"{"call",-26}{"ns",8}{"ratio",8}{"bytes",8}");
        foreach (var (name, cost) in rows)
        {
            Console.WriteLine($"{name,-26}{cost.Nanoseconds,8:F1}{cost.Nanoseconds / peer.Nanoseconds,8:F1}{cost.Bytes,8:0.###}");
        }

        return rows.All(row => row.Cost is { Nanoseconds: <= TargetNanoseconds, Bytes: 0 });
    }

    /// <summary>The cost of one call in the fastest batch.</summary>
    private static Cost Measure<T>()
        where T : struct, ICall
    {
        List<Cost> batches = [];
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < TimeForEach;)
        {
            var (allocated, start) = (GC.GetAllocatedBytesForCurrentThread(), Stopwatch.GetTimestamp());
            var count = Batch<T>();
            var (elapsed, bytes) = (Stopwatch.GetElapsedTime(start), GC.GetAllocatedBytesForCurrentThread() - allocated);
            batches.Add(count == CallsInBatch
                ? new Cost(elapsed.TotalNanoseconds / CallsInBatch, (double)bytes / CallsInBatch)
                : throw new InvalidOperationException($"{typeof(T).Name} counted to {count}"));
        }

        return batches.MinBy(batch => batch.Nanoseconds);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long Batch<T>()
        where T : struct, ICall
    {
        var count = 0L;
        for (var i = 0; i < CallsInBatch; i++)
        {
            count = T.Increment(count);
        }

        return count;
    }

    private readonly record struct Cost(double Nanoseconds, double Bytes);

    private readonly struct CSharp : ICall
    {
        [MethodImpl(MethodImplOptions.NoInlining)]
        public static long Increment(long number) => checked(number + 1);
    }

    private readonly struct Untyped : ICall
    {
        public static long Increment(long number) => (long)Trivial.Increment(number);
    }

    private readonly struct Typed : ICall
    {
        public static long Increment(long number) => Trivial.TypedIncrement(number);
    }

    private readonly struct FiveArguments : ICall
    {
        public static long Increment(long number) => (long)Trivial.SumOfFive(number, 1, 0, 0, 0);
    }
}
