namespace Sickle.Control;

/// <summary>
/// An entry from .NET that gives up its thread at each <c>await</c>. It has a context of its own, which it takes from
/// thread to thread, so its dynamic state and its continuations never notice the move.
/// </summary>
internal sealed class AsyncCall
{
    private readonly Context context = new();
    private Task? awaited;
    private CancellationToken wakeUp;
    private Frame? parked;

    private AsyncCall(Procedure procedure, Value[] arguments)
    {
        context.Parameters = Context.Current.Parameters;
        context.Barrier = new Barrier(context) { Owner = this };
        unsafe
        {
            Suspend.With2(context, &Begin, 0, new Value(procedure), new Value(arguments));
        }
    }

    /// <summary>Runs on the calling thread as far as the first <c>await</c> of an unfinished task.</summary>
    public static Task<Value> Start(Procedure procedure, Value[] arguments, CancellationToken token)
    {
        Context.Current.Stack.NextLimit();
        return Context.Current.Stack.IsExhausted
            ? Task.FromException<Value>(Driver.NestedTooDeeply())
            : new AsyncCall(procedure, arguments).RunAsync(token);
    }

    /// <summary>
    /// Takes the frames away, so that the driver returns, until the task ends or the token is cancelled.
    /// </summary>
    public Value Park(Task task, CancellationToken token)
    {
        (awaited, wakeUp, parked) = (task, token, context.Frames);
        context.Frames = null;
        return Value.Void;
    }

    private static Value Begin(Context context, Frame frame, Value ignored) =>
        ((Procedure)((Frame2)frame).V0.Ref!).Apply(context, (Value[])((Frame2)frame).V1.Ref!);

    private async Task<Value> RunAsync(CancellationToken token)
    {
        using var cancellation = context.Cancellation = token.CanBeCanceled ? new Cancellation(context, token) : null;
        try
        {
            var result = RunOnThisThread();
            while (awaited is not null)
            {
                await awaited.WaitAsync(wakeUp).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                (context.Frames, awaited, parked) = (parked, null, null);
                result = RunOnThisThread();
            }

            return result.Ref is Departure departure ? throw departure.Exception
                : cancellation is { HasStopped: true } ? throw new OperationCanceledException(token)
                : result;
        }
        finally
        {
            context.Barrier!.Context = null;
            context.Barrier.Owner = null;
        }
    }

    private Value RunOnThisThread()
    {
        var host = Context.Current;
        host.LendThread(context);
        try
        {
            return Driver.RunToEnd(context);
        }
        finally
        {
            host.ReclaimThread();
        }
    }
}
