using System.Runtime.CompilerServices;

namespace Sickle.Control;

/// <summary>Procedure application, continuations, and the bookkeeping behind <c>dynamic-wind</c>.</summary>
internal static unsafe class ControlPrimitives
{
    [Primitive("procedure?", Traits.Pure)]
    public static bool IsProcedure(Value value) => value.Ref is Procedure;

    [Primitive("void", Traits.Pure)]
    public static Value Void() => Value.Void;

    [Primitive("call-with-current-continuation", Traits.Unwinds)]
    public static Value CallWithContinuation(Context context, Procedure receiver) =>
        context.Unwind(Request.Capture, new Value(receiver));

    [Primitive("apply", Traits.Unwinds)]
    public static Value Apply(Context context, Who who, Procedure procedure, Value list) =>
        Spread(context, who, procedure, [], list);

    [Primitive("apply", Traits.Unwinds)]
    public static Value Apply(Context context, Who who, Procedure procedure, Value first, Value list) =>
        Spread(context, who, procedure, [first], list);

    [Primitive("apply", Traits.Unwinds)]
    public static Value Apply(Context context, Who who, Procedure procedure, Value first, Value second, Value list) =>
        Spread(context, who, procedure, [first, second], list);

    [Primitive("apply", Traits.Unwinds)]
    public static Value Apply(Context context, Who who, Procedure procedure, Value first, params Value[] rest) =>
        rest.Length == 0
            ? Spread(context, who, procedure, [], first)
            : Spread(context, who, procedure, [first, .. rest.AsSpan(..^1)], rest[^1]);

    [Primitive("call-with-values", Traits.Unwinds)]
    public static Value CallWithValues(Context context, Procedure producer, Procedure consumer)
    {
        var results = producer.Invoke0(context);
        return results.IsUnwind
            ? Suspend.With1(context, &ResumeConsumer, 0, new Value(consumer))
            : ApplyValues(context, consumer, results);
    }

    [Primitive("$apply-values", Traits.Unwinds)]
    public static Value ApplyValues(Context context, Procedure consumer, Value results) =>
        results.Ref is Result[] several
            ? consumer.Apply(context, MultipleValues.AsSpan(several))
            : consumer.Invoke1(context, results);

    [Primitive("$push-winder!", Traits.ChangesDynamicState)]
    public static void PushWinder(Context context, Procedure before, Procedure after) =>
        context.Winders = new Winder(context, before, after);

    [Primitive("$pop-winder!")]
    public static void PopWinder(Context context) => context.Winders = context.Winders?.Outer;

    /// <summary>Calls a before or after thunk, under a frame that tells cancellation to let it finish.</summary>
    [Primitive("$call-winder", Traits.Unwinds)]
    public static Value CallWinder(Context context, Procedure thunk) =>
        thunk.Invoke0(context).IsUnwind ? Suspend.With0(context, &ResumeWinder, Cancellation.WinderLabel) : Value.Void;

    private static Value ResumeWinder(Context context, Frame frame, Value ignored) => Value.Void;

    /// <summary>Calls with the leading arguments and then a list's elements. A short call allocates nothing.</summary>
    private static Value Spread(Context context, Who who, Procedure procedure, ReadOnlySpan<Value> leading, Value list)
    {
        Unsafe.SkipInit(out FewArguments buffer);
        Span<Value> arguments = buffer;
        var (count, rest) = (0, list);
        for (; count < leading.Length && count < arguments.Length; count++)
        {
            arguments[count] = leading[count];
        }

        for (; count < arguments.Length && rest.Ref is Pair pair; rest = pair.Cdr)
        {
            arguments[count++] = pair.Car;
        }

        return procedure.Apply(
            context, rest.IsNil && count >= leading.Length ? arguments[..count] : AllArguments(who, leading, list));
    }

    private static Value[] AllArguments(Who who, ReadOnlySpan<Value> leading, Value list) =>
        leading.IsEmpty ? Pair.ToArray(who, list) : [.. leading, .. Pair.ToArray(who, list)];

    private static Value ResumeConsumer(Context context, Frame frame, Value results) =>
        ApplyValues(context, (Procedure)((Frame1)frame).V0.Ref!, results);

    [InlineArray(Procedure.DirectArguments)]
    private struct FewArguments
    {
        private Value first;
    }
}
