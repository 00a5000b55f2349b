using System.Runtime.InteropServices;

namespace Sickle.Ports.Devices;

/// <summary>Unbuffered access to the standard streams by their descriptors: 0, 1 and 2.</summary>
/// <remarks>
/// On Unix it calls the C library. <see cref="Console"/> is slow to start and hides a closed pipe, and a
/// <see cref="FileStream"/> keeps an offset of its own, so it would overwrite what others add to a redirected file.
/// </remarks>
internal static unsafe partial class StandardStreams
{
    private const int Interrupted = 4;
    private const int BrokenPipe = 32;
    private const short Readable = 1;
    private const short Writable = 4;

    private static readonly Stream?[] ConsoleStreams = new Stream?[3];

    public static bool IsInputReady => OperatingSystem.IsWindows() ? IsConsoleReady() : Wait(0, Readable, 0);

    private static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    public static bool IsOutputTerminal() => OperatingSystem.IsWindows() ? !IsConsoleRedirected() : IsTerminal(1) == 1;

    /// <exception cref="IOException">The system refused.</exception>
    public static int Read(Span<byte> destination)
    {
        if (OperatingSystem.IsWindows())
        {
            return ConsoleStream(0).Read(destination);
        }

        while (true)
        {
            if (Read(0, destination, destination.Length) is >= 0 and var count)
            {
                return (int)count;
            }

            PrepareRetry(Marshal.GetLastPInvokeError(), 0, Readable);
        }
    }

    /// <summary>Writes all the bytes, or returns false if nothing reads the stream any more.</summary>
    /// <exception cref="IOException">The system refused.</exception>
    public static bool TryWrite(int descriptor, ReadOnlySpan<byte> bytes)
    {
        if (OperatingSystem.IsWindows())
        {
            ConsoleStream(descriptor).Write(bytes);
            return true;
        }

        while (!bytes.IsEmpty)
        {
            if (Write(descriptor, bytes, bytes.Length) is >= 0 and var count)
            {
                bytes = bytes[(int)count..];
            }
            else if (Marshal.GetLastPInvokeError() is not BrokenPipe and var error)
            {
                PrepareRetry(error, descriptor, Writable);
            }
            else
            {
                return false;
            }
        }

        return true;
    }

    private static void PrepareRetry(int error, int descriptor, short readiness)
    {
        if (error == WouldBlock)
        {
            Wait(descriptor, readiness, Timeout.Infinite);
        }
        else if (error != Interrupted)
        {
            throw new IOException(Marshal.GetPInvokeErrorMessage(error));
        }
    }

    private static bool Wait(int descriptor, short readiness, int milliseconds)
    {
        var request = new PollRequest(descriptor, readiness, 0);
        return Poll(&request, 1, milliseconds) > 0;
    }

    // These three are separate methods so that Unix never loads System.Console.
    private static bool IsConsoleRedirected() => Console.IsOutputRedirected;

    private static bool IsConsoleReady() => Console.IsInputRedirected || Console.KeyAvailable;

    private static Stream ConsoleStream(int descriptor)
    {
        if (ConsoleStreams[descriptor] is null && StandardPorts.OwnsProcess)
        {
            // A Windows console reads and shows bytes in its code page.
            if (descriptor == 0 && !Console.IsInputRedirected)
            {
                Console.InputEncoding = new System.Text.UTF8Encoding(false);
            }
            else if (descriptor > 0 && !(descriptor == 1 ? Console.IsOutputRedirected : Console.IsErrorRedirected))
            {
                Console.OutputEncoding = new System.Text.UTF8Encoding(false);
            }
        }

        return ConsoleStreams[descriptor] ??= descriptor switch
        {
            0 => Console.OpenStandardInput(),
            1 => Console.OpenStandardOutput(),
            _ => Console.OpenStandardError(),
        };
    }

    [LibraryImport("libc", EntryPoint = "read", SetLastError = true)]
    private static partial nint Read(int descriptor, Span<byte> buffer, nint count);

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    private static partial nint Write(int descriptor, ReadOnlySpan<byte> buffer, nint count);

    [LibraryImport("libc", EntryPoint = "poll")]
    private static partial int Poll(PollRequest* requests, nuint count, int milliseconds);

    [LibraryImport("libc", EntryPoint = "isatty")]
    private static partial int IsTerminal(int descriptor);

    /// <summary>C's <c>struct pollfd</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct PollRequest(int Descriptor, short Events, short Results);
}
