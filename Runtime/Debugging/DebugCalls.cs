using Sickle.Control;
using Sickle.Syntax;

namespace Sickle.Debugging;

/// <summary>A frame that only passes a result on, and tells the debugger of the call that it waits for.</summary>
internal sealed class NotedFrame(DebugSite site, Value variables, DynamicState state) : Frame
{
    public DebugSite Call => site;

    public Value Variables => variables;

    /// <summary>As the call began, and so as it must be when the call returns.</summary>
    public DynamicState State => state;
}

/// <summary>Under it are the frames of a read-eval-print loop, which are not the user's.</summary>
internal sealed class PromptFrame : Frame;

/// <summary>
/// The calls of code that keeps inspector information. One that unwinds leaves a <see cref="NotedFrame"/>, unless it is
/// a tail call. One that throws unwinds instead, so that the native frames under it reach the heap.
/// </summary>
internal static unsafe class DebugCalls
{
    [Primitive("$debug-call", Traits.Unwinds)]
    public static Value Call(Context context, DebugSite site, Value variables, Value callee) =>
        Run(context, site, variables, callee, default(None));

    [Primitive("$debug-call", Traits.Unwinds)]
    public static Value Call(Context context, DebugSite site, Value variables, Value callee, Value a) =>
        Run(context, site, variables, callee, new One(a));

    [Primitive("$debug-call", Traits.Unwinds)]
    public static Value Call(Context context, DebugSite site, Value variables, Value callee, Value a, Value b) =>
        Run(context, site, variables, callee, new Two(a, b));

    [Primitive("$debug-call", Traits.Unwinds)]
    public static Value Call(
        Context context, DebugSite site, Value variables, Value callee, Value a, Value b, Value c) =>
        Run(context, site, variables, callee, new Three(a, b, c));

    [Primitive("$debug-call", Traits.Unwinds)]
    public static Value Call(Context context, DebugSite site, Value variables, Value callee, params Value[] all) =>
        Run(context, site, variables, callee, new Many(all));

    /// <summary>Calls a thunk above a frame at which the debugger's list of frames ends.</summary>
    [Primitive("$call-at-prompt", Traits.Unwinds)]
    public static Value CallAtPrompt(Context context, Procedure thunk) =>
        Suspend.With1(context, &StartAtPrompt, 0, new Value(thunk));

    /// <summary>Whether the sum or product of two such values is a fixnum.</summary>
    [Primitive("$debug-small?", Traits.Pure)]
    public static bool IsSmall(Value value) => value.IsFixnum && value.Bits is > -(1 << 30) and < 1 << 30;

    [Primitive("$debug-divisor?", Traits.Pure)]
    public static bool IsDivisor(Value value) => value.IsFixnum && value.Bits > 0;

    [Primitive("$debug-index?", Traits.Removable)]
    public static bool IsIndex(Value vector, Value index) =>
        vector.Ref is Value[] items && index.IsFixnum && (ulong)index.Bits < (ulong)items.Length;

    [Primitive("$debug-bound?")]
    public static bool IsBound(Cell cell) => cell.IsBound;

    private static Value Run<TArguments>(
        Context context, DebugSite site, Value variables, Value callee, in TArguments arguments)
        where TArguments : struct, IArguments
    {
        var state = new DynamicState(context);
        Value result;
        try
        {
            result = arguments.Pass(context, callee.Ref as Procedure ?? Resolve(callee));
        }
        catch (Exception exception)
        {
            Driver.Intercept(context, exception);
            return Note(context, new NotedFrame(site, variables, state));
        }

        return result.IsUnwind && IsWanted(context, site)
            ? Note(context, new NotedFrame(site, variables, state))
            : result;
    }

    // A top-level variable is read here, so that an unbound one is the fault of this call.
    private static Procedure Resolve(Value callee)
    {
        var value = callee.Ref is Cell cell ? Cell.Get(cell) : callee;
        return value.Ref as Procedure ?? throw Checks.NotAProcedure(value);
    }

    private static bool IsWanted(Context context, DebugSite site) =>
        !context.IsDiscarding && (Raising.ClaimRaise(context) || !site.IsTail || site.Raises);

    private static Value Note(Context context, NotedFrame frame)
    {
        context.Append(frame, &PassOn, 0);
        return Value.Unwind;
    }

    // The frame goes to the heap first, where an exception cannot lose it.
    private static Value StartAtPrompt(Context context, Frame frame, Value ignored)
    {
        context.Append(new PromptFrame(), &PassOn, 0);
        context.LinkSavedFrames();
        return ((Procedure)((Frame1)frame).V0.Ref!).Invoke0(context);
    }

    private static Value PassOn(Context context, Frame frame, Value result) => result;

    private interface IArguments
    {
        Value Pass(Context context, Procedure callee);
    }

    private readonly struct None : IArguments
    {
        public Value Pass(Context context, Procedure callee) => callee.Invoke0(context);
    }

    private readonly struct One(Value a) : IArguments
    {
        public Value Pass(Context context, Procedure callee) => callee.Invoke1(context, a);
    }

    private readonly struct Two(Value a, Value b) : IArguments
    {
        public Value Pass(Context context, Procedure callee) => callee.Invoke2(context, a, b);
    }

    private readonly struct Three(Value a, Value b, Value c) : IArguments
    {
        public Value Pass(Context context, Procedure callee) => callee.Invoke3(context, a, b, c);
    }

    private readonly struct Many(Value[] all) : IArguments
    {
        public Value Pass(Context context, Procedure callee) => callee.Apply(context, all);
    }
}
