using Sickle.Control;
using Sickle.Hosting;
using Sickle.Ports;

namespace Sickle.Threading;

/// <summary>A thread object. Threads that Scheme did not start all count as the initial one.</summary>
[Expected("a thread")]
internal sealed class SchemeThread
{
    private static readonly SchemeThread Initial = new(0);
    private static long lastId;

    private readonly TaskCompletionSource end = new();
    private readonly long id;

    private SchemeThread(long id) => this.id = id;

    /// <summary>Null for the initial thread, whose values are in the parameters themselves.</summary>
    public ThreadParameters? Parameters { get; private init; }

    /// <summary>Null unless the thread can be stopped by itself.</summary>
    private CancellationTokenSource? Stopper { get; init; }

    /// <summary>The token that the thread was forked under.</summary>
    private CancellationToken Inherited { get; init; }

    /// <summary>The thread does not keep the process alive, and is cancelled with the call that forked it.</summary>
    [Primitive("fork-thread")]
    public static SchemeThread Fork(Context context, Procedure thunk) => Start(context, thunk, null);

    /// <summary>A thread that <see cref="Stop"/> can cancel. However it ends, it then calls the epilogue.</summary>
    [Primitive("$fork-stoppable-thread")]
    public static SchemeThread Fork(Context context, Procedure thunk, Procedure epilogue) =>
        Start(context, thunk, epilogue);

    /// <summary>False if the thread is not one that can be stopped.</summary>
    [Primitive("$stop-thread!")]
    public static bool Stop(SchemeThread thread)
    {
        thread.Stopper?.Cancel();
        return thread.Stopper is not null;
    }

    [Primitive("$current-thread")]
    public static SchemeThread Current(Context context) => context.Thread ?? Initial;

    [Primitive("$yield-thread")]
    public static void Yield() => Thread.Yield();

    [Primitive("thread?", Traits.Pure)]
    public static bool IsThread(Value value) => value.Ref is SchemeThread;

    [Primitive("thread-join")]
    public static void Join(Context context, Who who, SchemeThread thread)
    {
        if (thread == (context.Thread ?? Initial))
        {
            throw Violation.Assertion(who, "a thread cannot wait for itself", new Value(thread));
        }

        thread.end.Task.Wait(TokenOf(context));

        // The same token may have cut the other thread short.
        TokenOf(context).ThrowIfCancellationRequested();
    }

    [Primitive("get-initial-thread")]
    public static SchemeThread GetInitial() => Initial;

    [Primitive("get-thread-id")]
    public static long CurrentId(Context context) => context.Thread?.id ?? 0;

    [Primitive("memory-order-acquire")]
    [Primitive("memory-order-release")]
    public static void Fence() => Interlocked.MemoryBarrier();

    /// <summary>What ends a wait early.</summary>
    public static CancellationToken TokenOf(Context context) => context.Cancellation?.Token ?? default;

    public override string ToString() => end.Task.IsCompleted ? "#<thread destroyed>" : $"#<thread {id}>";

    private static SchemeThread Start(Context context, Procedure thunk, Procedure? epilogue)
    {
        // Stopping a thread does not stop those that it has forked.
        var token = context.Thread is { Stopper: not null } parent ? parent.Inherited : TokenOf(context);
        var thread = new SchemeThread(Interlocked.Increment(ref lastId))
        {
            Parameters = ThreadParameters.InheritFrom(context),
            Stopper = epilogue is null ? null : new CancellationTokenSource(),
            Inherited = token,
        };
        var bindings = ThreadParameters.CopyBindings(context.Parameters);
        var registers = (Value[]?)context.Registers?.Clone();
        new Thread(() => thread.Run(thunk, epilogue, bindings, registers)) { IsBackground = true }.Start();
        return thread;
    }

    private void Run(Procedure thunk, Procedure? epilogue, ParameterBinding? bindings, Value[]? registers)
    {
        var context = Context.Current;
        (context.Thread, context.Parameters, context.Registers) = (this, bindings, registers);
        using var link = Stopper is null ? default : Inherited.Register(Stopper.Cancel);
        try
        {
            thunk.CallCancellable([], Stopper?.Token ?? Inherited);
        }
        catch (SchemeException uncaught)
        {
            ProgramHost.Report(uncaught);
        }
        catch (ExitException exit) when (StandardPorts.OwnsProcess)
        {
            Environment.Exit(ProgramHost.Finish(exit.Status, null));
        }
        catch (Exception stop) when (stop is ExitException or OperationCanceledException)
        {
            // The process is the host's, so only this thread ends.
        }
        finally
        {
            epilogue?.Call();
            end.SetResult();
        }
    }
}
