using System.Globalization;

namespace Sickle.Compiler.Expansion;

/// <summary>
/// Stops transformers that compute without end, which <see cref="ExpansionBudget"/> cannot see. It samples processor
/// time, so that a busy machine or a wait for input does not count.
/// </summary>
internal sealed class TransformerClock : IDisposable
{
    private const int DefaultSeconds = 15;

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(250);

    private readonly Lock gate = new();
    private readonly CancellationTokenSource expiry = new();
    private Timer? timer;
    private TimeSpan lastUsage;
    private TimeSpan spent;
    private bool isDisposed;
    private volatile int runningCalls;

    public static int Seconds { get; } =
        int.TryParse(Environment.GetEnvironmentVariable("SICKLE_MACRO_SECONDS"), CultureInfo.InvariantCulture,
            out var set) && set > 0
            ? set
            : DefaultSeconds;

    public bool HasExpired => expiry.IsCancellationRequested;

    /// <summary>Calls user code on the clock of the running expansion, if there is one.</summary>
    /// <exception cref="OperationCanceledException">Its time is up.</exception>
    public static Value Call(Procedure procedure, params Value[] arguments)
    {
        if ((RunningExpansion.Current as ExpansionState)?.Clock is not { } clock)
        {
            return procedure.Call(arguments);
        }

        clock.timer ??= new Timer(clock.Sample, null, Tick, Tick);
        clock.runningCalls++;
        try
        {
            return procedure.CallCancellable(arguments, clock.expiry.Token);
        }
        finally
        {
            clock.runningCalls--;
        }
    }

    /// <summary>Gives the next top-level expression the whole allowance.</summary>
    public void Restart()
    {
        lock (gate)
        {
            spent = TimeSpan.Zero;
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            isDisposed = true;
            timer?.Dispose();
            expiry.Dispose();
        }
    }

    private void Sample(object? state)
    {
        lock (gate)
        {
            // The figure is the whole process's, but one thread cannot have used more than the time that has passed.
            var usage = Environment.CpuUsage.TotalTime;
            spent += runningCalls == 0 ? TimeSpan.Zero : usage - lastUsage < Tick ? usage - lastUsage : Tick;
            lastUsage = usage;
            if (spent.TotalSeconds >= Seconds && !isDisposed)
            {
                expiry.Cancel();
            }
        }
    }
}
