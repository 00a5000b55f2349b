using Sickle.Ports;

namespace Sickle.Control;

/// <summary>The stack of handlers as a value, and what lies under every such stack.</summary>
[Expected("an exception state")]
internal sealed class ExceptionState(Handler? handlers)
{
    /// <summary>A <see cref="BaseHandler"/>, or #f to leave what is uncaught to the host.</summary>
    private static readonly Parameter Base = new(null, Value.False, null) { IsPerThread = true };

    private readonly Handler? handlers = handlers;

    [Primitive("current-exception-state")]
    public static ExceptionState Current(Context context) => new(context.Handlers);

    [Primitive("current-exception-state", Traits.ChangesDynamicState)]
    public static void Install(Context context, ExceptionState state) => context.Handlers = state.handlers;

    [Primitive("create-exception-state")]
    public static ExceptionState Create() => new(null);

    [Primitive("create-exception-state")]
    public static ExceptionState Create(Procedure handler) => new(Handler.Endless(handler));

    [Primitive("$base-exception-handler")]
    public static Value GetBase(Context context) =>
        Base.Get(context).Ref is BaseHandler found ? new Value(found.Procedure) : Value.False;

    [Primitive("$set-base-exception-handler!")]
    public static void SetBase(Context context, Value handler) => Base.Set(
        context,
        handler.Ref is Procedure procedure
            ? new Value(new BaseHandler(procedure, context.Barrier ??= new Barrier(context)))
            : Value.False);

    /// <summary>
    /// The handler of last resort, if the program has set one. It is passed over in an entry nested in the one that set
    /// it, because the handlers out there come first.
    /// </summary>
    public static Procedure? LastResort(Context context) =>
        Base.Get(context).Ref is BaseHandler found && (found.Entry == context.Barrier || found.Entry.Context != context)
            ? found.Procedure
            : null;

    /// <summary>Answers a continuable raise that has no handler. A mere warning is shown, and returns.</summary>
    public static Value ContinueUnhandled(Context context, Value payload)
    {
        if (LastResort(context) is { } handler)
        {
            return handler.Invoke1(context, payload);
        }

        if (!Condition.IsMereWarning(payload) || StandardPorts.CurrentError.Get(context).Ref is not TextualPort port)
        {
            return context.Unwind(Request.Fail, payload);
        }

        port.WriteText("raise-continuable", $"warning: {ConditionReport.Describe(payload)}\n");
        return Value.Void;
    }

    public override string ToString() => "#<exception-state>";

    private sealed record BaseHandler(Procedure Procedure, Barrier Entry);
}
