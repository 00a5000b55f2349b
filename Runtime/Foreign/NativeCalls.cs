using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using Sickle.Control;

namespace Sickle.Foreign;

/// <summary>
/// What surrounds each call to C and back. Nothing may unwind through C frames, so an error or an escape that leaves a
/// callback waits here until C has returned, and meanwhile the thread's callbacks return zero without running.
/// </summary>
internal static class NativeCalls
{
    private const int InputOutputError = 5;

    [ThreadStatic]
    private static State state;

    [ThreadStatic]
    private static int? errorOnReturn;

    [ThreadStatic]
    private static ExceptionDispatchInfo? waiting;

    private enum State
    {
        InScheme,
        InC,
        Failed,
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Enter() => state = State.InC;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Leave()
    {
        var hasFailed = state == State.Failed;
        state = State.InScheme;
        if (hasFailed)
        {
            Rethrow();
        }
    }

    /// <summary>Never throws. A callback that fails also sets errno, for C code that looks there.</summary>
    public static Value CallBack(Procedure procedure, Value[] arguments)
    {
        var result = Run(procedure, arguments);
        if ((state == State.Failed ? InputOutputError : errorOnReturn) is { } error)
        {
            errorOnReturn = null;
            Marshal.SetLastSystemError(error);
        }

        return result;
    }

    /// <summary>Sets errno as the running callback returns, when the runtime can no longer disturb it.</summary>
    [Primitive("$callback-errno!")]
    public static void SetErrorOnReturn(bool hasFailed) => errorOnReturn = hasFailed ? InputOutputError : 0;

    /// <summary>For a stub to pin: the first byte of a bytevector, or null for #f.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref byte Contents(Value buffer) =>
        ref buffer.AsBytevector is { } bytes
            ? ref MemoryMarshal.GetArrayDataReference(bytes)
            : ref Unsafe.NullRef<byte>();

    public static double Flonum(Value number) => number.AsFlonum;

    public static void ClearError() => Marshal.SetLastSystemError(0);

    public static int LastError() => Marshal.GetLastSystemError();

    public static Value WithError(Value result, int error) => MultipleValues.Of([result, Value.Fixnum(error)]);

    private static Value Run(Procedure procedure, Value[] arguments)
    {
        var outer = state;
        if (outer == State.Failed)
        {
            return default;
        }

        state = State.InScheme;
        try
        {
            return Driver.Enter(new CallMany(procedure, arguments));
        }
        catch (Exception failure) when (outer == State.InC)
        {
            (outer, waiting) = (State.Failed, ExceptionDispatchInfo.Capture(failure));
            return default;
        }
        catch (Exception failure)
        {
            // No foreign procedure is waiting on this thread, so there is nobody to hand it to.
            Console.Error.WriteLine($"error in a foreign callable: {failure.Message}");
            return default;
        }
        finally
        {
            state = outer;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Rethrow()
    {
        (var failure, waiting) = (waiting!, null);
        failure.Throw();
    }
}
