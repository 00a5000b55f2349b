namespace Sickle.Control;

/// <summary>An error that was thrown, with the heap frames that were below the native ones.</summary>
internal sealed record ThrownError(Value Payload, Exception Exception, Frame? Frames);

/// <summary>Calls exception handlers.</summary>
internal static unsafe class Raising
{
    private const Traits Raises = Traits.Unwinds | Traits.NeverReturns;

    [Primitive("raise", Raises)]
    public static Value Raise(Context context, Value payload)
    {
        if ((context.Handlers?.Procedure ?? ExceptionState.LastResort(context)) is not { } handler)
        {
            return context.Unwind(Request.Fail, payload);
        }

        context.Handlers = context.Handlers?.Outer;
        return handler.Invoke1(context, payload).IsUnwind
            ? Suspend.With1(context, &ResumeRaise, 0, payload)
            : HandlerReturned(context, payload);
    }

    [Primitive("raise-continuable", Traits.Unwinds)]
    public static Value RaiseContinuable(Context context, Value payload)
    {
        if (context.Handlers is not { } handler)
        {
            return ExceptionState.ContinueUnhandled(context, payload);
        }

        context.Handlers = handler.Outer;
        return Reinstate(context, handler, handler.Procedure.Invoke1(context, payload));
    }

    [Primitive("with-exception-handler", Traits.Unwinds)]
    public static Value WithHandler(Context context, Procedure handler, Procedure thunk)
    {
        var outer = context.Handlers;
        context.Handlers = new Handler(handler, outer);
        return Reinstate(context, outer, thunk.Invoke0(context));
    }

    [Primitive("$current-handler")]
    public static Value CurrentHandler(Context context) =>
        context.Handlers is { } handler ? new Value(handler.Procedure) : Value.False;

    [Primitive("error", Raises)]
    public static Value Error(Context context, Who self, Value who, Value message, params Value[] irritants) =>
        RaiseHere(context, Describe(self, Condition.Simple(ConditionTypes.Error), who, message, irritants));

    [Primitive("assertion-violation", Raises)]
    public static Value Assertion(Context context, Who self, Value who, Value message, params Value[] irritants) =>
        RaiseHere(context, Describe(self, Condition.Simple(ConditionTypes.Assertion), who, message, irritants));

    /// <summary>Raises a new compound condition, once it has been told its continuation.</summary>
    public static Value RaiseHere(Context context, Value condition)
    {
        context.Unwind(Request.Capture, new Value(new Raiser((CompoundCondition)condition.Ref!)));
        return Suspend.With1(context, &ResumeRaise, 0, condition);
    }

    /// <summary>Raises what a primitive, or .NET code that it called, has thrown.</summary>
    public static Value RaiseThrown(Context context, Exception exception)
    {
        if (exception is OutOfMemoryException)
        {
            MemoryLimit.Recover();
        }

        var payload = exception is SchemeException known ? known.Payload : HostConditions.From(exception);
        context.LastThrown = new ThrownError(payload, exception, context.Frames);
        if (context.Frames is Debugging.NotedFrame && payload.Ref is CompoundCondition condition)
        {
            condition.Origin ??= new Continuation(context);
        }

        return Raise(context, payload);
    }

    /// <summary>Whether the stack is unwinding for <see cref="RaiseHere"/>, and no caller has asked yet.</summary>
    public static bool ClaimRaise(Context context) =>
        context.Operand.Ref is Raiser { IsClaimed: false } raiser && (raiser.IsClaimed = true);

    /// <summary>The exception for a payload that no handler took. The whole continuation must be on the heap.</summary>
    public static SchemeException Uncaught(Context context, Value payload) =>
        context.LastThrown is { } thrown && thrown.Payload.Is(payload)
            ? new SchemeException(payload, new Backtrace(thrown.Exception, thrown.Frames), CauseOf(thrown.Exception))
            : new SchemeException(payload, new Backtrace(null, context.Frames), HostConditions.Find(payload));

    private static Exception? CauseOf(Exception thrown) => thrown is SchemeException ? thrown.InnerException : thrown;

    public static Value Describe(Who self, Value kind, Value who, Value message, Value[] irritants)
    {
        if (!who.IsFalse && who.Ref is not (Symbol or SchemeString))
        {
            throw Violation.WrongType(self, who, "a symbol, a string or #f");
        }

        // Other dialects put the message first, so this says where it goes.
        return message.Ref is SchemeString
            ? Condition.Describe(kind, who, message, irritants)
            : throw Violation.Assertion(self, "the message, which is the second argument, is not a string", message);
    }

    private static Value Reinstate(Context context, Handler? handlers, Value result)
    {
        if (result.IsUnwind)
        {
            return Suspend.With1(context, &ResumeReinstate, 0, handlers is null ? Value.False : new Value(handlers));
        }

        context.Handlers = handlers;
        return result;
    }

    private static Value ResumeReinstate(Context context, Frame frame, Value result) =>
        Reinstate(context, ((Frame1)frame).V0.Ref as Handler, result);

    private static Value ResumeRaise(Context context, Frame frame, Value ignored) =>
        HandlerReturned(context, ((Frame1)frame).V0);

    // Going through the driver keeps a tower of handlers that all return from filling the native stack.
    private static Value HandlerReturned(Context context, Value payload) =>
        Suspend.With1(context, &RaiseNonContinuable, 0, payload);

    private static Value RaiseNonContinuable(Context context, Frame frame, Value ignored) => Raise(
        context,
        Condition.Describe(
            Condition.Simple(ConditionTypes.NonContinuable),
            Value.False,
            SchemeString.Of("a handler returned from a non-continuable exception"),
            [((Frame1)frame).V0]));

    private sealed class Raiser(CompoundCondition condition) : Procedure
    {
        public bool IsClaimed { get; set; }

        internal override Value Invoke1(Context context, Value a)
        {
            condition.Origin = a.Ref as Procedure;
            return Raise(context, new Value(condition));
        }
    }
}
