using System.Diagnostics;

namespace Sickle.Benchmarks;

/// <summary>Suspends many Scheme calls at once on the default thread pool, and reports what that takes.</summary>
internal static class ConcurrentAwaits
{
    private const string Source = """
        (import (sickle clr))
        (lambda (n gate)
          (guard (e [(error? e) -1])
            (apply + (map (lambda (x) (* x (await gate))) (list n 1)))))
        """;

    /// <summary>Returns the exit status: 1 if a call did not wait, or gave a wrong answer.</summary>
    public static async Task<int> RunAsync(int count, CancellationToken token)
    {
        var procedure = (await new SchemeEngine().EvalAsync(Source, token)).To<Procedure>();
        var gate = new TaskCompletionSource<int>(TaskCreationOptions.RunContinuationsAsynchronously);
        var clock = Stopwatch.StartNew();
        var calls = new Task<Value>[count];
        Parallel.For(0, count, n => calls[n] = procedure.CallAsync(n, Value.From(gate.Task), token));
        var waiting = calls.Count(call => !call.IsCompleted);
        gate.SetResult(2);
        var wrong = (await Task.WhenAll(calls)).Index().Count(result => (long)result.Item != 2L * (result.Index + 1));
        using var process = Process.GetCurrentProcess();
        Console.WriteLine($"{waiting:N0} calls waited at once; {wrong:N0} wrong answers; {clock.ElapsedMilliseconds:N0} ms");
        Console.WriteLine($"peak memory {process.PeakWorkingSet64 / 1e6:N0} MB; {ThreadPool.ThreadCount} pool threads");
        return waiting == count && wrong == 0 ? 0 : 1;
    }
}
