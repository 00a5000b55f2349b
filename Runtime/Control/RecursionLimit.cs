using System.Globalization;
using System.Runtime.CompilerServices;

namespace Sickle.Control;

/// <summary>Stops runaway recursion or allocation with a condition, before it takes the process's memory.</summary>
internal static class RecursionLimit
{
    private const long DefaultFrames = 25_000_000;
    private const int FramesKeptForBacktrace = 64;

    /// <summary>Memory is looked at each time the depth crosses a multiple of two to this power.</summary>
    private const int ReviewShift = 16;

    /// <summary>Bound to a result of <see cref="Allow"/>, it replaces the process's limit.</summary>
    public static readonly Parameter Override = new(null, Value.False, null);

    /// <summary>The most frames that a continuation may have, and what sets that.</summary>
    private static (long Frames, string Setting) process = (FromEnvironment(), "SICKLE_RECURSION_LIMIT");

    /// <summary>The least limit in the process, below which no parameter need be looked up.</summary>
    private static long lowest = process.Frames;

    public static void SetForProcess(long frames, string setting) => (process, lowest) = ((frames, setting), frames);

    public static Value Allow(long frames)
    {
        lock (Override)
        {
            lowest = Math.Min(lowest, frames);
        }

        return frames;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsExceeded(Context context, int justAdded) => context.Depth is var depth
        && ((depth > lowest && depth > LimitFor(context))
            || ((MemoryLimit.NeedsReview || depth >> ReviewShift != (depth - justAdded) >> ReviewShift)
                && MemoryLimit.IsNearlyFull()));

    /// <summary>The error cannot be continued, so the frames are dropped and the handler has room to run.</summary>
    public static Value Raise(Context context)
    {
        var setting = Override.Get(context).IsFixnum ? "the engine's RecursionLimit" : process.Setting;
        var isTooDeep = context.Depth > LimitFor(context);
        var message = isTooDeep
            ? $"recursion is deeper than the limit of {LimitFor(context)} frames ({setting} sets it)"
            : context.Depth >> ReviewShift > 0 ? $"out of memory, in a recursion that is {context.Depth} frames deep"
            : "out of memory";
        var error = Violation.Restriction(null, message);
        context.LastThrown = new ThrownError(
            error.Payload, error, Backtrace.CopyTop(context.Frames, FramesKeptForBacktrace));
        context.Frames = null;
        context.Depth = 0;
        if (!isTooDeep)
        {
            MemoryLimit.Recover();
        }

        return Raising.Raise(context, error.Payload);
    }

    private static long LimitFor(Context context) =>
        Override.Get(context) is { IsFixnum: true } own ? own.Bits : process.Frames;

    private static long FromEnvironment() =>
        Environment.GetEnvironmentVariable("SICKLE_RECURSION_LIMIT") is { } setting
        && long.TryParse(setting, NumberStyles.None, CultureInfo.InvariantCulture, out var frames) && frames > 0
            ? frames
            : DefaultFrames;
}
