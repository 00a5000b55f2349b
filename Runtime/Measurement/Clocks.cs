using System.Diagnostics;

namespace Sickle.Measurement;

/// <summary>Reads the clock behind each type of time.</summary>
internal static class Clocks
{
    public const long NanosecondsPerMillisecond = 1_000_000;

    /// <summary>TAI's lead over UTC since 2017. (sickle internal dates scales) has the earlier ones.</summary>
    private const int TaiLeadSeconds = 37;

    [Primitive("current-time")]
    public static SchemeTime Now() => new(TimeType.Utc, Read(TimeType.Utc));

    [Primitive("current-time")]
    public static SchemeTime Now(Who who, Value type)
    {
        var clock = SchemeTime.ParseType(who, type);
        return new(clock, Read(clock));
    }

    [Primitive("cpu-time")]
    public static long CpuMilliseconds() => Read(TimeType.Process) / NanosecondsPerMillisecond;

    [Primitive("real-time")]
    public static long RealMilliseconds() => Read(TimeType.Monotonic) / NanosecondsPerMillisecond;

    /// <summary>In nanoseconds. .NET has no clock for one thread, nor for the collector's share of the CPU.</summary>
    public static long Read(TimeType clock) => TimeSpan.NanosecondsPerTick * (clock switch
    {
        TimeType.Utc => DateTime.UtcNow - DateTime.UnixEpoch,
        TimeType.Tai => DateTime.UtcNow.AddSeconds(TaiLeadSeconds) - DateTime.UnixEpoch,
        TimeType.Monotonic or TimeType.Duration => Origin.Age + Stopwatch.GetElapsedTime(Origin.Timestamp),
        TimeType.Process or TimeType.Thread => Environment.CpuUsage.TotalTime,
        _ => GC.GetTotalPauseDuration(),
    }).Ticks;

    /// <summary>What is left until a monotonic deadline, rounded up, and cut to what one wait can take.</summary>
    public static int MillisecondsUntil(Int128 deadline) => (int)Int128.Clamp(
        (deadline - Read(TimeType.Monotonic) + NanosecondsPerMillisecond - 1) / NanosecondsPerMillisecond,
        0,
        int.MaxValue);

    /// <summary>Ties the stopwatch to the start of the process, when the monotonic clock is first read.</summary>
    private static class Origin
    {
        public static readonly TimeSpan Age = ProcessAge();
        public static readonly long Timestamp = Stopwatch.GetTimestamp();

        private static TimeSpan ProcessAge()
        {
            using var process = Process.GetCurrentProcess();
            var start = process.StartTime.ToUniversalTime();
            return TimeSpan.FromTicks(Math.Max(0, (DateTime.UtcNow - start).Ticks));
        }
    }
}
