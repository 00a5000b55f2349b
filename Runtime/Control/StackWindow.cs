using System.Runtime.CompilerServices;

namespace Sickle.Control;

/// <summary>
/// Decides how much native stack Scheme code may use before it unwinds. A chain of tail calls gets a tiny window, whose
/// returns the processor can still predict; real recursion gets a growing one, because native frames are cheaper than
/// heap frames.
/// </summary>
internal unsafe struct StackWindow
{
    private const int Smallest = 2 * 1024;
    private const int Usual = 64 * 1024;
    private const int Largest = 8 * 1024 * 1024;
    private const int ProbeStep = 16 * 1024;

    /// <summary>An unwinding that saves a frame for this many bytes of stack is taken for real recursion.</summary>
    private const int BytesPerRecursiveFrame = 1024;

    /// <summary>Zero stands for <see cref="Usual"/>.</summary>
    private int size;

    /// <summary>The lowest address known to leave .NET its reserve below it; 0 before the first probe.</summary>
    private nuint safeAddress;

    private bool reachedEnd;

    /// <summary>Makes every check unwind, which turns any program into a test of frames and resumption.</summary>
    public static bool Stress { get; set; } = Environment.GetEnvironmentVariable("SICKLE_STRESS_UNWIND") == "1";

    public static nuint Here
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            byte marker = 0;
            return (nuint)(&marker);
        }
    }

    private readonly int Size => size == 0 ? Usual : size;

    // The procedure that failed its check always saves a frame, so a pure chain of tail calls saves one.
    public void Adapt(int framesSaved) => size = Size switch
    {
        > Usual and var now => framesSaved > now / BytesPerRecursiveFrame ? Math.Min(now * 2, Largest) : now / 2,
        Usual when framesSaved is > 1 and <= Usual / BytesPerRecursiveFrame => Usual,
        var now => framesSaved <= 1 ? Math.Max(now / 2, Smallest) : framesSaved > 2 ? now * 2 : now,
    };

    /// <summary>The limit for a driver at the current depth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public nuint NextLimit()
    {
        var wanted = Here - (nuint)Size;
        if (safeAddress - 1 >= wanted && !reachedEnd)
        {
            Probe(wanted);
        }

        return Stress ? nuint.MaxValue : Math.Max(wanted, safeAddress);
    }

    /// <summary>Whether nested calls between .NET and Scheme have eaten into the reserve.</summary>
    public readonly bool IsExhausted => Here + (2 * ProbeStep) < safeAddress;

    // .NET tells only whether there is room at the current depth, so go down there and ask.
    [MethodImpl(MethodImplOptions.NoInlining)]
    [SkipLocalsInit]
    private void Probe(nuint wanted)
    {
        var step = stackalloc byte[ProbeStep];
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            reachedEnd = true;
            safeAddress = (nuint)step + ProbeStep;
        }
        else if ((nuint)step <= wanted)
        {
            safeAddress = (nuint)step;
        }
        else
        {
            Probe(wanted);
        }
    }
}
