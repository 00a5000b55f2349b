using System.Globalization;

namespace Sickle.Measurement;

/// <summary>The kinds of time, in the order of <see cref="SchemeTime.TypeNames"/>.</summary>
internal enum TimeType { Utc, Monotonic, Duration, Process, Thread, CollectorCpu, CollectorReal, Tai }

/// <summary>A time object: a moment on some clock, or a duration.</summary>
[Expected("a time")]
internal sealed class SchemeTime(TimeType type, Int128 nanoseconds)
{
    public const long NanosecondsPerSecond = 1_000_000_000;

    private static readonly string[] TypeNames =
    [
        "time-utc", "time-monotonic", "time-duration", "time-process", "time-thread", "time-collector-cpu",
        "time-collector-real", "time-tai",
    ];

    public TimeType Type { get; private set; } = type;

    public Int128 Nanoseconds { get; private set; } = nanoseconds;

    [Primitive("make-time")]
    public static SchemeTime Make(Who who, Value type, long nanosecond, long second) =>
        new(ParseType(who, type), Join(second, RequireNanosecond(who, nanosecond)));

    [Primitive("time?", Traits.Pure)]
    public static bool IsTime(Value value) => value.Ref is SchemeTime;

    [Primitive("copy-time")]
    public static SchemeTime Copy(SchemeTime time) => new(time.Type, time.Nanoseconds);

    [Primitive("time-type")]
    public static Value TypeOf(SchemeTime time) => Symbol.Named(TypeNames[(int)time.Type]);

    [Primitive("time-second")]
    public static long Second(SchemeTime time) => (long)((time.Nanoseconds - Nanosecond(time)) / NanosecondsPerSecond);

    [Primitive("time-nanosecond")]
    public static long Nanosecond(SchemeTime time) =>
        ((long)(time.Nanoseconds % NanosecondsPerSecond) + NanosecondsPerSecond) % NanosecondsPerSecond;

    [Primitive("set-time-type!")]
    public static void SetType(Who who, SchemeTime time, Value type) => time.Type = ParseType(who, type);

    [Primitive("set-time-second!")]
    public static void SetSecond(SchemeTime time, long second) => time.Nanoseconds = Join(second, Nanosecond(time));

    [Primitive("set-time-nanosecond!")]
    public static void SetNanosecond(Who who, SchemeTime time, long nanosecond) =>
        time.Nanoseconds = Join(Second(time), RequireNanosecond(who, nanosecond));

    [Primitive("time=?")]
    public static bool AreEqual(Who who, SchemeTime left, SchemeTime right) => Gap(who, left, right) == 0;

    [Primitive("time<?")]
    public static bool IsBefore(Who who, SchemeTime left, SchemeTime right) => Gap(who, left, right) < 0;

    [Primitive("time<=?")]
    public static bool IsNotAfter(Who who, SchemeTime left, SchemeTime right) => Gap(who, left, right) <= 0;

    [Primitive("time>?")]
    public static bool IsAfter(Who who, SchemeTime left, SchemeTime right) => Gap(who, left, right) > 0;

    [Primitive("time>=?")]
    public static bool IsNotBefore(Who who, SchemeTime left, SchemeTime right) => Gap(who, left, right) >= 0;

    [Primitive("time-difference")]
    [Primitive("time-difference!")]
    public static SchemeTime Difference(Who who, SchemeTime left, SchemeTime right) =>
        InRange(who, TimeType.Duration, Gap(who, left, right));

    [Primitive("add-duration")]
    [Primitive("add-duration!")]
    public static SchemeTime Add(Who who, SchemeTime time, SchemeTime duration) =>
        InRange(who, time.Type, time.Nanoseconds + duration.Require(who, TimeType.Duration));

    [Primitive("subtract-duration")]
    [Primitive("subtract-duration!")]
    public static SchemeTime Subtract(Who who, SchemeTime time, SchemeTime duration) =>
        InRange(who, time.Type, time.Nanoseconds - duration.Require(who, TimeType.Duration));

    public static TimeType ParseType(Who who, Value type) =>
        type.Ref is Symbol symbol && Array.IndexOf(TypeNames, symbol.Name) is >= 0 and var index
            ? (TimeType)index
            : throw Violation.WrongType(who, type, "a time type");

    public static long RequireNanosecond(Who who, long nanosecond) => nanosecond is >= 0 and < NanosecondsPerSecond
        ? nanosecond
        : throw Violation.WrongType(who, nanosecond, "a valid nanosecond");

    public static Int128 Join(long second, long nanosecond) => ((Int128)second * NanosecondsPerSecond) + nanosecond;

    /// <summary>The nanoseconds of a time that must have this type.</summary>
    public Int128 Require(Who who, TimeType wanted) => Type == wanted
        ? Nanoseconds
        : throw Violation.WrongType(who, new Value(this), $"a time of type {TypeNames[(int)wanted]}");

    public override string ToString() => $"#<{TypeNames[(int)Type]} {InSeconds(this)}>";

    [Primitive("$time->seconds-text")]
    public static Value SecondsText(SchemeTime time) => SchemeString.Of(InSeconds(time));

    private static string InSeconds(SchemeTime time)
    {
        var (whole, fraction) = Int128.DivRem(Int128.Abs(time.Nanoseconds), NanosecondsPerSecond);
        return string.Create(CultureInfo.InvariantCulture, $"{(time.Nanoseconds < 0 ? "-" : "")}{whole}.{fraction:D9}");
    }

    private static Int128 Gap(Who who, SchemeTime left, SchemeTime right) => left.Type == right.Type
        ? left.Nanoseconds - right.Nanoseconds
        : throw Violation.Assertion(who, "the times have different types", new Value(left), new Value(right));

    private static SchemeTime InRange(Who who, TimeType type, Int128 nanoseconds) =>
        nanoseconds >= Join(long.MinValue, 0) && nanoseconds < Join(long.MaxValue, NanosecondsPerSecond)
            ? new(type, nanoseconds)
            : throw Violation.Restriction(who, "the result's seconds are not a fixnum");
}
