using System.Runtime.InteropServices;

namespace Sickle.Ports.Devices;

/// <summary>Reads and writes descriptors through the C library. A refusal is an <see cref="IOException"/>.</summary>
internal static unsafe partial class UnixDescriptors
{
    public const int Interrupted = 4;

    private const int BrokenPipe = 32;
    private const short Readable = 1;
    private const short Writable = 4;

    private static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    public static bool IsReadable(int descriptor, int milliseconds = 0) => Wait(descriptor, Readable, milliseconds);

    public static bool IsWritable(int descriptor) => Wait(descriptor, Writable, 0);

    public static int Read(int descriptor, Span<byte> destination)
    {
        while (true)
        {
            if (Read(descriptor, destination, destination.Length) is >= 0 and var count)
            {
                return (int)count;
            }

            PrepareRetry(Marshal.GetLastPInvokeError(), descriptor, Readable);
        }
    }

    /// <summary>Writes all the bytes, or returns false if nothing reads them any more.</summary>
    public static bool TryWrite(int descriptor, ReadOnlySpan<byte> bytes)
    {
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

    [LibraryImport("libc", EntryPoint = "isatty")]
    public static partial int IsTerminal(int descriptor);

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

    [LibraryImport("libc", EntryPoint = "read", SetLastError = true)]
    private static partial nint Read(int descriptor, Span<byte> buffer, nint count);

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    private static partial nint Write(int descriptor, ReadOnlySpan<byte> buffer, nint count);

    [LibraryImport("libc", EntryPoint = "poll")]
    private static partial int Poll(PollRequest* requests, nuint count, int milliseconds);

    /// <summary>C's <c>struct pollfd</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct PollRequest(int Descriptor, short Events, short Results);
}
