using System.Runtime.InteropServices;

namespace Sickle.Control;

/// <summary>Turns the process's signals into interrupts of the thread that asked for them.</summary>
internal static class Signals
{
    private static readonly Dictionary<PosixSignal, PosixSignalRegistration> Registrations = [];

    /// <summary>With #f for the thunk, Ctrl+C ends the process again.</summary>
    [Primitive("$on-keyboard-interrupt!")]
    public static void OnKeyboard(Context context, Value thunk) =>
        Route(context, PosixSignal.SIGINT, thunk.Ref as Procedure);

    [Primitive("$on-signal!")]
    public static void OnSignal(Context context, int number, Procedure thunk)
    {
        try
        {
            Route(context, (PosixSignal)number, thunk);
        }
        catch (Exception refusal) when (refusal is IOException or PlatformNotSupportedException)
        {
            throw Violation.Assertion("register-signal-handler", "this system cannot handle the signal", number);
        }
    }

    private static void Route(Context context, PosixSignal signal, Procedure? thunk)
    {
        var target = Interrupts.Of(context);
        lock (Registrations)
        {
            // The old one goes last, so that no signal falls between the two.
            Registrations.Remove(signal, out var old);
            if (thunk is not null)
            {
                Registrations[signal] = PosixSignalRegistration.Create(signal, delivery =>
                {
                    delivery.Cancel = true;
                    target.Post(thunk);
                });
            }

            old?.Dispose();
        }
    }
}
