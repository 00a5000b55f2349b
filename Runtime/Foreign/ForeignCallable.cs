using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace Sickle.Foreign;

/// <summary>A procedure with an address that C can call.</summary>
/// <remarks>
/// A call to a collected one would end the process. So it is kept from the moment that its address is known until the
/// program says that C has done with it, by unlocking it.
/// </remarks>
[Expected("a foreign callable")]
internal sealed class ForeignCallable(Procedure procedure)
{
    private static readonly ConcurrentDictionary<long, WeakReference<ForeignCallable>> ByAddress = [];
    private static readonly ConcurrentDictionary<ForeignCallable, bool> Kept = [];

    /// <summary>The string or bytevector that a callable last returned on this thread.</summary>
    [ThreadStatic]
    private static Pin? lastBuffer;

    private Delegate? entry;
    private long address;

    ~ForeignCallable()
    {
        // A newer callable may have the address by now.
        if (ByAddress.TryGetValue(address, out var known) && !known.TryGetTarget(out _))
        {
            ByAddress.TryRemove(KeyValuePair.Create(address, known));
        }
    }

    /// <summary>A stub makes one in two steps, because the delegate is closed over it.</summary>
    public static ForeignCallable For(Value procedure) => new((Procedure)procedure.Ref!);

    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "The delegate's signature needs no marshalling.")]
    public static Value Finish(ForeignCallable callable, Delegate entry)
    {
        (callable.entry, callable.address) = (entry, Marshal.GetFunctionPointerForDelegate(entry));
        ByAddress[callable.address] = new(callable);
        return new Value(callable);
    }

    public static long Hold(Value buffer)
    {
        lastBuffer?.Dispose();
        lastBuffer = buffer.AsBytevector is { } bytes ? new Pin(bytes) : null;
        return lastBuffer?.Address ?? 0;
    }

    [Primitive("foreign-callable-entry-point")]
    public static long EntryPoint(ForeignCallable callable)
    {
        Kept[callable] = true;
        return callable.address;
    }

    [Primitive("foreign-callable-code-object")]
    public static ForeignCallable At(Who who, Value address) =>
        ByAddress.TryGetValue(ForeignValues.Address(who, address), out var known) && known.TryGetTarget(out var found)
            ? found
            : throw Violation.WrongType(who, address, "the entry point of a foreign callable");

    /// <summary>Lets it be collected once nothing refers to it.</summary>
    [Primitive("$foreign-callable-release")]
    public static void Release(ForeignCallable callable) => Kept.TryRemove(callable, out _);

    public Value Invoke(Value[] arguments)
    {
        var result = NativeCalls.CallBack(procedure, arguments);
        GC.KeepAlive(entry);
        return result;
    }

    public override string ToString() => "#<code>";
}
