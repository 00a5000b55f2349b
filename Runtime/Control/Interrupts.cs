using System.Collections.Concurrent;
using Sickle.Measurement;

namespace Sickle.Control;

/// <summary>
/// Calls Scheme thunks at a context's next check. While one is waiting, or the timer runs, the limit stays at all
/// ones: each check then unwinds to the driver, which counts it as a tick. A context has none until it needs one.
/// </summary>
internal sealed unsafe class Interrupts(Context context)
{
    private readonly ConcurrentQueue<Procedure> pending = new();
    private readonly object wakeUp = new();
    private long disableCount;
    private long ticks;
    private Procedure? onExpiry;
    private bool hasExpired;

    /// <summary>
    /// The entry that set the timer. The timer pauses in those nested in it, which could not be resumed, and it and any
    /// engine end with it, so that a host's next call on this thread starts clean.
    /// </summary>
    private Barrier? timedEntry;

    private Value engine = Value.False;

    public bool IsDue => disableCount == 0 && (IsExpiryDue || !pending.IsEmpty);

    private bool IsExpiryDue => hasExpired && timedEntry == context.Barrier;

    private bool IsTicking => ticks > 0 && timedEntry == context.Barrier;

    private bool HasEntryEnded => timedEntry?.Context is null;

    /// <summary>Call this on the context's own thread; the result may then be used from any.</summary>
    [Primitive("$interrupt-target")]
    public static Interrupts Of(Context context) => context.Interrupts ??= new(context);

    /// <summary>Has the target call a thunk soon, once its interrupts are enabled. Any thread may ask.</summary>
    [Primitive("$post-interrupt!")]
    public static void Post(Interrupts target, Procedure thunk) => target.Post(thunk);

    [Primitive("disable-interrupts")]
    public static long Disable(Context context) => ++Of(context).disableCount;

    [Primitive("enable-interrupts", Traits.Unwinds)]
    public static Value Enable(Context context)
    {
        var self = Of(context);
        self.disableCount = Math.Max(0, self.disableCount - 1);
        return self.IsDue ? Suspend.With1(context, &Resume, 0, self.disableCount) : self.disableCount;
    }

    /// <summary>Returns the ticks that were left. Zero stops the timer.</summary>
    [Primitive("$set-timer!")]
    public static long SetTimer(Context context, long ticks, Procedure onExpiry)
    {
        var self = Of(context);
        if (self.HasEntryEnded)
        {
            (self.ticks, self.engine) = (0, Value.False);
        }

        var left = self.ticks;
        (self.ticks, self.onExpiry, self.hasExpired) = (ticks, onExpiry, false);
        self.timedEntry = context.Barrier ??= new Barrier(context);
        if (ticks > 0)
        {
            // A pass left over from an earlier unwinding would make the count depend on the stack.
            context.HasPass = false;
            self.Rearm();
        }

        return left;
    }

    [Primitive("$running-engine")]
    public static Value Engine(Context context) => Of(context).HasEntryEnded ? Value.False : Of(context).engine;

    [Primitive("$set-running-engine!")]
    public static void SetEngine(Context context, Value engine) => Of(context).engine = engine;

    /// <summary>Waits for a monotonic time. False if it must first give way to an interrupt.</summary>
    [Primitive("$sleep-until")]
    public static bool SleepUntil(Context context, SchemeTime deadline)
    {
        var self = Of(context);
        var token = context.Cancellation?.Token ?? default;
        using var registration = token.UnsafeRegister(static state => ((Interrupts)state!).Wake(), self);
        lock (self.wakeUp)
        {
            while (Clocks.MillisecondsUntil(deadline.Nanoseconds) is > 0 and var wait)
            {
                token.ThrowIfCancellationRequested();
                if (self.IsDue)
                {
                    self.Rearm();
                    return false;
                }

                Monitor.Wait(self.wakeUp, wait);
            }
        }

        return true;
    }

    /// <inheritdoc cref="Post(Interrupts, Procedure)"/>
    public void Post(Procedure thunk)
    {
        pending.Enqueue(thunk);
        context.Limit = nuint.MaxValue;
        Wake();
    }

    /// <summary>Must follow each write of the limit, which may have undone that of a posting thread.</summary>
    public void Rearm()
    {
        Interlocked.MemoryBarrier();
        if (IsTicking || IsDue)
        {
            context.Limit = nuint.MaxValue;
        }
    }

    /// <summary>Answers a failed check, with the whole continuation on the heap and waiting for the result.</summary>
    public Value Serve(Value result)
    {
        if (IsTicking && --ticks == 0)
        {
            hasExpired = true;
        }

        var thunk = IsDue && result.Ref is not Departure ? Take() : null;
        Rearm();
        if (thunk is null)
        {
            return result;
        }

        // The frame goes on the heap first, so that it is still there if the thunk throws.
        Save.With1(context, &Resume, 0, result);
        context.LinkSavedFrames();
        return thunk.Invoke0(context);
    }

    // The thunk has used up the pass that the interrupted procedure was given.
    private static Value Resume(Context context, Frame frame, Value ignored)
    {
        context.HasPass = true;
        return ((Frame1)frame).V0;
    }

    private Procedure? Take()
    {
        if (pending.TryDequeue(out var thunk))
        {
            return thunk;
        }

        hasExpired = false;
        return onExpiry;
    }

    private void Wake()
    {
        lock (wakeUp)
        {
            Monitor.Pulse(wakeUp);
        }
    }
}
