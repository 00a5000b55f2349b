using Sickle.Measurement;

namespace Sickle.Threading;

/// <summary>What threads wait on, with a mutex, until another signals it. They wake in order.</summary>
[Expected("a thread condition")]
internal sealed class ConditionVariable(Value name)
{
    private readonly LinkedList<TaskCompletionSource> waiters = [];
    private readonly Value name = name;

    [Primitive("make-condition")]
    public static ConditionVariable Make() => new(Value.False);

    [Primitive("make-condition")]
    public static ConditionVariable Make(Who who, Value name) => new(SchemeMutex.RequireName(who, name));

    [Primitive("thread-condition?", Traits.Pure)]
    public static bool IsConditionVariable(Value value) => value.Ref is ConditionVariable;

    [Primitive("condition-name")]
    public static Value Name(ConditionVariable condition) => condition.name;

    [Primitive("condition-wait")]
    public static bool Wait(Context context, Who who, ConditionVariable condition, SchemeMutex mutex) =>
        Wait(context, who, condition, mutex, Value.False);

    [Primitive("condition-wait")]
    public static bool Wait(Context context, Who who, ConditionVariable condition, SchemeMutex mutex, Value timeout)
    {
        var deadline = Deadline(who, timeout);
        mutex.RequireOwner(context, who);
        LinkedListNode<TaskCompletionSource> waiter;
        lock (condition.waiters)
        {
            waiter = condition.waiters.AddLast(new TaskCompletionSource());
        }

        var holds = mutex.GiveUp();
        try
        {
            var signal = waiter.Value.Task;
            while (!signal.IsCompleted
                && (deadline is { } end ? Clocks.MillisecondsUntil(end) : Timeout.Infinite) is not 0 and var wait)
            {
                signal.Wait(wait, SchemeThread.TokenOf(context));
            }
        }
        finally
        {
            lock (condition.waiters)
            {
                waiter.List?.Remove(waiter);
            }

            mutex.TakeBack(context, holds);
        }

        // A signal that came just as the time ran out has been used up, so it counts.
        return waiter.Value.Task.IsCompleted;
    }

    [Primitive("condition-signal")]
    public static void Signal(ConditionVariable condition) => condition.Wake(1);

    [Primitive("condition-broadcast")]
    public static void Broadcast(ConditionVariable condition) => condition.Wake(int.MaxValue);

    public override string ToString() => name.IsFalse ? "#<condition>" : $"#<condition {name}>";

    private static Int128? Deadline(Who who, Value timeout) => timeout.Ref switch
    {
        SchemeTime { Type: TimeType.Duration } span => Clocks.Read(TimeType.Monotonic) + span.Nanoseconds,
        SchemeTime { Type: TimeType.Utc } end =>
            end.Nanoseconds - Clocks.Read(TimeType.Utc) + Clocks.Read(TimeType.Monotonic),
        _ when timeout.IsFalse => null,
        _ => throw Violation.WrongType(who, timeout, "a duration, a UTC time or #f"),
    };

    private void Wake(int most)
    {
        lock (waiters)
        {
            for (; most > 0 && waiters.First is { } first; most--)
            {
                waiters.Remove(first);
                first.Value.SetResult();
            }
        }
    }
}
