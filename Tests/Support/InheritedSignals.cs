using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sickle.Tests.Support;

/// <summary>A shell starts a background job with Ctrl+C ignored, and the tests' own processes would inherit that.</summary>
internal static class InheritedSignals
{
    private const int Interrupt = 2;
    private const nint Default = 0;
    private const nint Ignored = 1;

    [ModuleInitializer]
    internal static void StopIgnoring()
    {
        // The handler is the first field of a sigaction.
        var action = new nint[32];
        if (!OperatingSystem.IsWindows() && sigaction(Interrupt, 0, action) == 0 && action[0] == Ignored)
        {
            _ = signal(Interrupt, Default);
        }
    }

    [DllImport("libc")]
    private static extern int sigaction(int number, nint action, [Out] nint[] previous);

    [DllImport("libc")]
    private static extern nint signal(int number, nint handler);
}
