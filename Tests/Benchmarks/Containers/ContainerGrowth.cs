using System.Diagnostics;

namespace Sickle.Benchmarks.Containers;

/// <summary>Times each container at two sizes, and prints the table in docs/libraries/containers.md.</summary>
internal static class ContainerGrowth
{
    private const int Small = 100_000;
    private const int Large = 1_000_000;

    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(0.5);

    public static void Print(int runs)
    {
        var source = File.ReadAllText(Path.Join(AppContext.BaseDirectory, "Containers", "workloads.scm"));
        var workloads = new SchemeEngine().Eval(source);
        Console.WriteLine($"| Work | {Small:N0} items, ms | {Large:N0} items, ms | Growth |");
        Console.WriteLine("|---|--:|--:|--:|");
        for (; workloads.IsPair; workloads = workloads.Cdr)
        {
            var (name, prepare) = ((string)workloads.Car.Car, (Procedure)workloads.Car.Cdr);

            // The JIT optimises in the background, and the smaller size must not pay for that.
            for (var clock = Stopwatch.StartNew(); clock.Elapsed < WarmUp;)
            {
                Milliseconds(name, prepare, Small / 10);
            }

            double Best(int size) => Enumerable.Range(0, runs).Min(_ => Milliseconds(name, prepare, size));
            var (small, large) = (Best(Small), Best(Large));
            Console.WriteLine($"| {name} | {small:N1} | {large:N1} | {large / small:N1} |");
        }
    }

    private static double Milliseconds(string name, Procedure prepare, long size)
    {
        var work = (Procedure)prepare.Call(size);
        GC.Collect();
        var started = Stopwatch.GetTimestamp();
        var sum = (long)work.Call();
        var elapsed = Stopwatch.GetElapsedTime(started).TotalMilliseconds;
        return sum == size * (size - 1) / 2 ? elapsed : throw new BenchmarkException($"{name}: wrong sum {sum}");
    }
}
