using System.Runtime.CompilerServices;

namespace Sickle.Control;

/// <summary>
/// The loop at the bottom of every entry from .NET. It serves the request behind each unwinding, resumes heap frames
/// one at a time, and turns exceptions from primitives into calls of the current handler.
/// </summary>
internal static unsafe class Driver
{
    /// <summary>Runs a call to its end, with no handlers or winders but with the caller's parameters.</summary>
    public static Value Enter<TCall>(TCall call)
        where TCall : struct, IEntryCall
    {
        var context = Context.Current;
        var outer = new OuterEntry(context);
        Value result;
        try
        {
            result = call.Invoke(context);
        }
        catch (Exception exception)
        {
            result = Intercept(context, exception);
        }

        if (result.IsUnwind)
        {
            return Finish(context, outer);
        }

        outer.Restore(context);
        return result;
    }

    /// <summary>Serves the pending request, and goes on until no frame is left.</summary>
    public static Value RunToEnd(Context context)
    {
        while (true)
        {
            try
            {
                return Run(context);
            }
            catch (Exception exception)
            {
                Intercept(context, exception);
            }
        }
    }

    public static SchemeException NestedTooDeeply() =>
        Violation.Restriction(null, "calls between .NET and Scheme are nested too deeply for this thread");

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Value Finish(Context context, in OuterEntry outer)
    {
        var result = RunToEnd(context);
        outer.Restore(context);
        context.LastThrown = null;
        return result.Ref is Departure departure ? throw departure.Exception : result;
    }

    private static Value Run(Context context)
    {
        var result = Value.Unwind;
        while (result.IsUnwind || context.Frames is not null)
        {
            result = RunBriefly(context, result);
        }

        return result;
    }

    // Precompiled code is replaced by optimised code only between calls, so the loop must keep returning.
    private static Value RunBriefly(Context context, Value result)
    {
        for (var step = 0; step < 256; step++)
        {
            if (result.IsUnwind)
            {
                result = Serve(context);
            }
            else if (context.Frames is { } frame)
            {
                context.Frames = frame.Next;
                context.Depth--;
                result = frame.Resume(context, frame, result);
            }
            else
            {
                break;
            }
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Value Serve(Context context)
    {
        var request = context.Request;
        var operand = context.Operand;
        context.Request = Request.Continue;
        context.Operand = default;
        if (request == Request.Jump)
        {
            // A loop made only of jumps meets no other check.
            return context.Limit == nuint.MaxValue ? Cancellation.AfterJump(context, operand) : operand;
        }

        var saved = context.LinkSavedFrames();
        if (RecursionLimit.IsExceeded(context, saved))
        {
            return RecursionLimit.Raise(context);
        }

        return request switch
        {
            Request.Capture =>
                Unsafe.As<Procedure>(operand.Ref!).Invoke1(context, new Value(new Continuation(context))),
            Request.Continue => Continue(context, saved),
            Request.Await => Awaiting.Wait(context, (Task)operand.Ref!),
            _ => Continuation.Depart(context, Raising.Uncaught(context, operand)),
        };
    }

    private static Value Continue(Context context, int framesSaved)
    {
        context.Stack.Adapt(framesSaved);
        context.Limit = context.Stack.NextLimit();
        context.HasPass = true;
        return context.Cancellation is { } cancellation && cancellation.MustStop() ? cancellation.Stop()
            : context.Interrupts is { } interrupts ? interrupts.Serve(Value.Void)
            : Value.Void;
    }

    /// <summary>Schedules the response to an exception, which must not run inside the catch block.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Value Intercept(Context context, Exception exception)
    {
        context.ForgetSavedFrames();
        context.Request = Request.Continue;
        return Suspend.With1(context, &Respond, 0, new Value(exception));
    }

    private static Value Respond(Context context, Frame frame, Value ignored) => ((Frame1)frame).V0.Ref switch
    {
        EscapeException escape => escape.Target.Invoke1(context, escape.Result),
        ExitException exit => Continuation.Depart(context, exit),
        OperationCanceledException when context.Cancellation is { Token.IsCancellationRequested: true } cancellation
            && !cancellation.IsWinding() => cancellation.Stop(),
        var other => Raising.RaiseThrown(context, (Exception)other!),
    };

    /// <summary>The state of the enclosing entry, set aside while this one runs.</summary>
    private readonly struct OuterEntry
    {
        private readonly nuint limit;
        private readonly Frame? frames;
        private readonly long depth;
        private readonly Winder? winders;
        private readonly Handler? handlers;
        private readonly ParameterBinding? parameters;
        private readonly Barrier? barrier;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public OuterEntry(Context context)
        {
            var innerLimit = context.Stack.NextLimit();
            if (context.Stack.IsExhausted)
            {
                throw NestedTooDeeply();
            }

            (limit, frames, depth, barrier) = (context.Limit, context.Frames, context.Depth, context.Barrier);
            (winders, handlers, parameters) = (context.Winders, context.Handlers, context.Parameters);
            context.Limit = innerLimit;
            context.Frames = null;
            context.Depth = 0;
            context.Winders = null;
            context.Handlers = null;
            context.Barrier = null;
            context.Cancellation?.Rearm();
            context.Interrupts?.Rearm();
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Restore(Context context)
        {
            context.Barrier?.Context = null;
            (context.Limit, context.Frames, context.Depth, context.Barrier) = (limit, frames, depth, barrier);
            (context.Winders, context.Handlers, context.Parameters) = (winders, handlers, parameters);
            context.Cancellation?.Rearm();
            context.Interrupts?.Rearm();
        }
    }
}
