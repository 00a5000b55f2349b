namespace Sickle.Control;

/// <summary>
/// Stops a call when its token is cancelled. From then on every check in compiled code fails, and the driver asks
/// <see cref="MustStop"/>. It leaves by a jump, not a raise, so the <c>dynamic-wind</c> exits run and no handler does.
/// </summary>
internal sealed class Cancellation : IDisposable
{
    /// <summary>The label of a frame that waits for a <c>dynamic-wind</c> thunk, which is allowed to finish.</summary>
    public const long WinderLabel = unchecked((uint)-2);

    /// <summary>The calls and loop turns that such thunks may make in all, so that an endless one stops too.</summary>
    private const int GraceChecks = 10_000_000;

    /// <summary>
    /// A long search of the frames is not repeated at once, or deep recursion would take quadratic time.
    /// </summary>
    private const int FramesSearchedPerCheck = 16;

    private readonly Context context;
    private readonly CancellationTokenRegistration registration;
    private int graceLeft = GraceChecks;
    private long checksUntilSearch;

    /// <summary>The entry that was last seen to be running a thunk. Entries nested in it share its grace.</summary>
    private Barrier? winding;

    public Cancellation(Context context, CancellationToken token)
    {
        this.context = context;
        Token = token;
        registration = token.UnsafeRegister(static state => ((Context)state!).Limit = nuint.MaxValue, context);
    }

    public CancellationToken Token { get; }

    /// <summary>
    /// Whether code has been cut short, so that whatever the call goes on to return is not its result.
    /// </summary>
    public bool HasStopped { get; private set; }

    /// <summary>A synchronous call that this token stops, as does that of any call that it is nested in.</summary>
    public static Value Enter<TCall>(TCall call, CancellationToken token)
        where TCall : struct, IEntryCall
    {
        if (!token.CanBeCanceled)
        {
            return Driver.Enter(call);
        }

        token.ThrowIfCancellationRequested();
        var context = Context.Current;
        var outer = context.Cancellation;
        using var linked = outer is { winding: null }
            ? CancellationTokenSource.CreateLinkedTokenSource(outer.Token, token)
            : null;
        using var inner = new Cancellation(context, linked?.Token ?? token);
        context.Cancellation = inner;
        try
        {
            var result = Driver.Enter(call);
            return inner.HasStopped ? throw new OperationCanceledException(inner.Token) : result;
        }
        finally
        {
            context.Cancellation = outer;
            outer?.Rearm();
        }
    }

    [Primitive("current-cancellation-token")]
    public static Value CurrentToken(Context context) => new((object)(context.Cancellation?.Token ?? default));

    /// <summary>The result of a jump to a continuation, unless the call must stop and is not leaving already.</summary>
    public static Value AfterJump(Context context, Value result) =>
        result.Ref is not Departure && context.Cancellation is { } active && active.MustStop() ? active.Stop()
        : context.Interrupts?.Serve(result) ?? result;

    /// <summary>Must follow each write of the limit, which may have undone that of the cancelling thread.</summary>
    public void Rearm()
    {
        Interlocked.MemoryBarrier();
        if (Token.IsCancellationRequested)
        {
            context.Limit = nuint.MaxValue;
        }
    }

    /// <summary>Answers a failed check. The whole continuation must be on the heap.</summary>
    public bool MustStop()
    {
        Rearm();
        return Token.IsCancellationRequested && (--graceLeft < 0 || (--checksUntilSearch < 0 && !IsWinding()));
    }

    /// <summary>Whether a <c>dynamic-wind</c> thunk is running.</summary>
    public bool IsWinding()
    {
        if (winding is { Context: not null } && winding != context.Barrier)
        {
            return true;
        }

        var (frame, searched) = (context.Frames, 0L);
        for (; frame is not null && frame.Label != unchecked((int)WinderLabel); frame = frame.Next)
        {
            searched++;
        }

        checksUntilSearch = frame is null ? 0 : searched / FramesSearchedPerCheck;
        winding = frame is null ? null : context.Barrier ??= new Barrier(context);
        return frame is not null;
    }

    public Value Stop()
    {
        HasStopped = true;
        context.Frames = null;
        context.Depth = 0;
        if (graceLeft < 0)
        {
            context.Winders = null;
        }

        return Continuation.Depart(context, new OperationCanceledException(Token));
    }

    public void Dispose() => registration.Dispose();
}
