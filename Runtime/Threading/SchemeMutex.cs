using System.Diagnostics.CodeAnalysis;

namespace Sickle.Threading;

/// <summary>A recursive mutex. It belongs to a context, so an asynchronous call may hold it across an await.</summary>
[Expected("a mutex")]
[SuppressMessage("Design", "CA1001", Justification = "The semaphore's wait handle is never made.")]
internal sealed class SchemeMutex(Value name)
{
    private readonly SemaphoreSlim gate = new(1);
    private readonly Value name = name;
    private Context? owner;
    private long holds;

    [Primitive("make-mutex")]
    public static SchemeMutex Make() => new(Value.False);

    [Primitive("make-mutex")]
    public static SchemeMutex Make(Who who, Value name) => new(RequireName(who, name));

    [Primitive("mutex?", Traits.Pure)]
    public static bool IsMutex(Value value) => value.Ref is SchemeMutex;

    [Primitive("mutex-name")]
    public static Value Name(SchemeMutex mutex) => mutex.name;

    [Primitive("mutex-acquire")]
    public static Value Acquire(Context context, SchemeMutex mutex) => Acquire(context, mutex, blocks: true);

    [Primitive("mutex-acquire")]
    public static Value Acquire(Context context, SchemeMutex mutex, bool blocks)
    {
        if (mutex.owner != context)
        {
            if (!mutex.gate.Wait(0) && !(blocks && mutex.gate.Wait(Timeout.Infinite, SchemeThread.TokenOf(context))))
            {
                return Value.False;
            }

            mutex.owner = context;
        }

        mutex.holds++;
        return blocks ? Value.Void : Value.True;
    }

    /// <summary>For a lock that is only held briefly: cancellation does not cut the wait short.</summary>
    [Primitive("$mutex-acquire-surely")]
    public static void AcquireSurely(Context context, SchemeMutex mutex)
    {
        if (Acquire(context, mutex, blocks: false).IsFalse)
        {
            mutex.TakeBack(context, 1);
        }
    }

    [Primitive("mutex-release")]
    public static void Release(Context context, Who who, SchemeMutex mutex)
    {
        mutex.RequireOwner(context, who);
        if (--mutex.holds == 0)
        {
            mutex.GiveUp();
        }
    }

    public static Value RequireName(Who who, Value name) =>
        name.IsFalse || name.IsSymbol ? name : throw Violation.WrongType(who, name, "a symbol or #f");

    public void RequireOwner(Context context, Who who)
    {
        if (owner != context)
        {
            throw Violation.Assertion(who, "this thread does not hold the mutex", new Value(this));
        }
    }

    /// <summary>Releases every hold, and returns their number for <see cref="TakeBack"/>.</summary>
    public long GiveUp()
    {
        var count = holds;
        (owner, holds) = (null, 0);
        gate.Release();
        return count;
    }

    public void TakeBack(Context context, long count)
    {
        gate.Wait();
        (owner, holds) = (context, count);
    }

    public override string ToString() => name.IsFalse ? "#<mutex>" : $"#<mutex {name}>";
}
