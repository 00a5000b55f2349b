namespace Sickle.Ports.Devices;

/// <summary>Unbuffered access to the standard streams by their descriptors: 0, 1 and 2.</summary>
/// <remarks>
/// On Unix it calls the C library. <see cref="Console"/> is slow to start and hides a closed pipe, and a
/// <see cref="FileStream"/> keeps an offset of its own, so it would overwrite what others add to a redirected file.
/// </remarks>
internal static class StandardStreams
{
    private static readonly Stream?[] ConsoleStreams = new Stream?[3];

    public static bool IsInputReady => OperatingSystem.IsWindows() ? IsConsoleReady() : UnixDescriptors.IsReadable(0);

    public static bool IsOutputTerminal() =>
        OperatingSystem.IsWindows() ? !IsConsoleRedirected() : UnixDescriptors.IsTerminal(1) == 1;

    /// <exception cref="IOException">The system refused.</exception>
    public static int Read(Span<byte> destination) =>
        OperatingSystem.IsWindows() ? ConsoleStream(0).Read(destination) : UnixDescriptors.Read(0, destination);

    /// <summary>Writes all the bytes, or returns false if nothing reads the stream any more.</summary>
    /// <exception cref="IOException">The system refused.</exception>
    public static bool TryWrite(int descriptor, ReadOnlySpan<byte> bytes)
    {
        if (!OperatingSystem.IsWindows())
        {
            return UnixDescriptors.TryWrite(descriptor, bytes);
        }

        ConsoleStream(descriptor).Write(bytes);
        return true;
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
}
