using System.Runtime.InteropServices;

namespace Sickle.Foreign;

/// <summary>.NET calls only functions of a fixed signature. This does the rest for those like printf.</summary>
internal static unsafe class Variadics
{
    private const int SlotSize = 8;

    private static readonly Lock Gate = new();
    private static readonly Dictionary<long, long> Trampolines = [];
    private static byte* next;
    private static byte* end;

    /// <summary>Windows wants every variable argument where an integer would go.</summary>
    [Primitive("$variadics-as-integers?", Traits.Removable)]
    public static bool AsIntegers() => OperatingSystem.IsWindows();

    /// <summary>Apple's processors want them on the stack.</summary>
    [Primitive("$variadics-on-stack?", Traits.Removable)]
    public static bool OnStack() =>
        OperatingSystem.IsMacOS() && RuntimeInformation.ProcessArchitecture == Architecture.Arm64;

    /// <summary>The address to call for a function that takes floating-point arguments and may be variadic.</summary>
    /// <remarks>
    /// On x64 Unix such a function reads from AL how many vector registers to look at, and .NET leaves that to chance.
    /// So the call goes by way of two instructions that set it.
    /// </remarks>
    [Primitive("$variadic-entry")]
    public static long Entry(long function, bool isDeclared)
    {
        if (OperatingSystem.IsWindows() || RuntimeInformation.ProcessArchitecture != Architecture.X64
            || function < RawMemory.LowestAddress)
        {
            return function;
        }

        lock (Gate)
        {
            if (Trampolines.TryGetValue(function, out var known))
            {
                return known;
            }

            if (next == end && !TryAddPage())
            {
                return isDeclared
                    ? throw Violation.Restriction(
                        "foreign-procedure", "variable floating-point arguments need executable memory")
                    : function;
            }

            var slot = next;
            next += SlotSize;
            *(long*)(slot + Environment.SystemPageSize) = function;
            return Trampolines[function] = (long)slot;
        }
    }

    /// <summary>Maps a page of trampolines, each of which finds its target one page further on.</summary>
    private static bool TryAddPage()
    {
        const int Read = 1, Write = 2, Execute = 4, Private = 2;
        var (size, anonymous) = (Environment.SystemPageSize, OperatingSystem.IsLinux() ? 0x20 : 0x1000);
        var map = (delegate* unmanaged<nint, nint, int, int, int, long, byte*>)SharedObjects.OfProcess("mmap");
        var protect = (delegate* unmanaged<byte*, nint, int, int>)SharedObjects.OfProcess("mprotect");
        var page = map(0, 2 * size, Read | Write, Private | anonymous, -1, 0);
        if ((nint)page == -1)
        {
            return false;
        }

        // mov al, 8; jmp [rip + size - 8]
        new Span<long>(page, size / SlotSize).Fill(0x25FF08B0 | ((long)(size - SlotSize) << 32));
        if (protect(page, size, Read | Execute) != 0)
        {
            ((delegate* unmanaged<byte*, nint, int>)SharedObjects.OfProcess("munmap"))(page, 2 * size);
            return false;
        }

        next = page;
        end = page + size;
        return true;
    }
}
