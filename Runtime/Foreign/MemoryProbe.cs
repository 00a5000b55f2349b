using System.Runtime.InteropServices;

namespace Sickle.Foreign;

/// <summary>Asks the system whether memory can be read, since .NET cannot survive trying.</summary>
internal static unsafe class MemoryProbe
{
    [Primitive("$foreign-readable?")]
    public static bool IsReadable(long address, int size) => address >= RawMemory.LowestAddress
        && (OperatingSystem.IsWindows() ? AskWindows(address, size) : AskUnix(address, size));

    private static bool AskWindows(long address, int size)
    {
        var isBad = NativeLibrary.GetExport(NativeLibrary.Load("kernel32.dll"), "IsBadReadPtr");
        return ((delegate* unmanaged<long, nint, int>)isBad)(address, size) == 0;
    }

    // The kernel checks the bytes that it is asked to write to a pipe.
    private static bool AskUnix(long address, int size)
    {
        var ends = stackalloc int[2];
        if (((delegate* unmanaged<int*, int>)SharedObjects.OfProcess("pipe"))(ends) != 0)
        {
            return false;
        }

        var write = (delegate* unmanaged<int, long, nint, nint>)SharedObjects.OfProcess("write");
        var close = (delegate* unmanaged<int, int>)SharedObjects.OfProcess("close");
        var written = write(ends[1], address, size);
        close(ends[0]);
        close(ends[1]);
        return written == size;
    }
}
