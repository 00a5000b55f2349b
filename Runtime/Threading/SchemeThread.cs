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

    /// <summary>The thread does not keep the process alive, and is cancelled with the call that forked it.</summary>
    [Primitive("fork-thread")]
    public static SchemeThread Fork(Context context, Procedure thunk)
    {
        var thread = new SchemeThread(Interlocked.Increment(ref lastId))
        {
            Parameters = ThreadParameters.InheritFrom(context),
        };
        var bindings = ThreadParameters.CopyBindings(context.Parameters);
        var token = TokenOf(context);
        var registers = (Value[]?)context.Registers?.Clone();
        new Thread(() => thread.Run(thunk, bindings, registers, token)) { IsBackground = true }.Start();
        return thread;
    }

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

    private void Run(Procedure thunk, ParameterBinding? bindings, Value[]? registers, CancellationToken token)
    {
        var context = Context.Current;
        (context.Thread, context.Parameters, context.Registers) = (this, bindings, registers);
        try
        {
            thunk.CallCancellable([], token);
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
            end.SetResult();
        }
    }
}
