using System.Globalization;

namespace Sickle.Measurement;

/// <summary>A date object: what a wall clock shows, and that clock's offset from UTC in seconds.</summary>
[Expected("a date")]
internal sealed class SchemeDate(DateTime wall, long nanosecond, long offset)
{
    private const long SecondsPerDay = 86_400;
    private const long LargestSecond = 61;

    private readonly DateTime wall = wall;
    private readonly long nanosecond = nanosecond;
    private readonly long offset = offset;

    /// <summary>Null for a date that was given its offset.</summary>
    private string? zoneName;
    private bool isDaylightSaving;

    /// <summary>One during a leap second, when the wall clock is kept at the second before.</summary>
    private int leap;

    [Primitive("make-date")]
    public static SchemeDate Make(
        Who who, long nanosecond, long second, long minute, long hour, long day, long month, long year)
    {
        var wall = WallClock(who, second, minute, hour, day, month, year);
        return Local(wall, SchemeTime.RequireNanosecond(who, nanosecond), wall).KeepingLeap(second);
    }

    [Primitive("make-date")]
    public static SchemeDate Make(
        Who who, long nanosecond, long second, long minute, long hour, long day, long month, long year, long offset) =>
        new SchemeDate(
            WallClock(who, second, minute, hour, day, month, year),
            SchemeTime.RequireNanosecond(who, nanosecond),
            RequireOffset(who, offset)).KeepingLeap(second);

    [Primitive("current-date")]
    public static SchemeDate Now(Who who) => FromTime(who, Clocks.Now());

    [Primitive("current-date")]
    public static SchemeDate Now(Who who, long offset) => FromTime(who, Clocks.Now(), offset);

    [Primitive("time-utc->date")]
    public static SchemeDate FromTime(Who who, SchemeTime time)
    {
        var utc = FromTime(who, time, 0).wall;
        var local = FromTime(who, time, (long)TimeZoneInfo.Local.GetUtcOffset(utc).TotalSeconds);
        return Local(local.wall, local.nanosecond, utc);
    }

    [Primitive("time-utc->date")]
    public static SchemeDate FromTime(Who who, SchemeTime time, long offset)
    {
        time.Require(who, TimeType.Utc);
        var seconds = (Int128)SchemeTime.Second(time) + RequireOffset(who, offset);
        return new(Shift(who, DateTime.UnixEpoch, seconds), SchemeTime.Nanosecond(time), offset);
    }

    [Primitive("date->time-utc")]
    public static SchemeTime ToTime(SchemeDate date) => new(
        TimeType.Utc,
        SchemeTime.Join(
            ((date.wall - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerSecond) + date.leap - date.offset,
            date.nanosecond));

    [Primitive("date?", Traits.Pure)]
    public static bool IsDate(Value value) => value.Ref is SchemeDate;

    [Primitive("date-nanosecond")]
    public static long Nanosecond(SchemeDate date) => date.nanosecond;

    [Primitive("date-second")]
    public static long Second(SchemeDate date) => date.wall.Second + date.leap;

    [Primitive("date-minute")]
    public static long Minute(SchemeDate date) => date.wall.Minute;

    [Primitive("date-hour")]
    public static long Hour(SchemeDate date) => date.wall.Hour;

    [Primitive("date-day")]
    public static long Day(SchemeDate date) => date.wall.Day;

    [Primitive("date-month")]
    public static long Month(SchemeDate date) => date.wall.Month;

    [Primitive("date-year")]
    public static long Year(SchemeDate date) => date.wall.Year;

    [Primitive("date-week-day")]
    public static long WeekDay(SchemeDate date) => (long)date.wall.DayOfWeek;

    [Primitive("date-year-day")]
    public static long YearDay(SchemeDate date) => date.wall.DayOfYear - 1;

    [Primitive("date-zone-offset")]
    public static long ZoneOffset(SchemeDate date) => date.offset;

    [Primitive("date-zone-name")]
    public static Value ZoneName(SchemeDate date) => date.zoneName is { } name ? SchemeString.Of(name) : Value.False;

    [Primitive("date-dst?")]
    public static bool IsDaylightSaving(SchemeDate date) => date.isDaylightSaving;

    [Primitive("date-and-time")]
    public static Value Describe(Who who) => Describe(Now(who));

    [Primitive("date-and-time")]
    public static Value Describe(SchemeDate date) => SchemeString.Of(date.Text);

    public override string ToString() => $"#<date {Text}>";

    private string Text => string.Create(
        CultureInfo.InvariantCulture, $"{wall:ddd MMM} {wall.Day,2} {wall:HH:mm}:{Second(this):D2} {wall:yyyy}");

    // UTC has leap seconds only at the ends of June and December.
    private SchemeDate KeepingLeap(long second) =>
        second == 60 && wall.Year is > 1 and < 9999
        && wall.AddSeconds(-offset) is { Month: 1 or 7, Day: 1, TimeOfDay.Ticks: 0 }
            ? new(wall.AddSeconds(-1), nanosecond, offset)
            {
                leap = 1,
                zoneName = zoneName,
                isDaylightSaving = isDaylightSaving,
            }
            : this;

    // In the hour that repeats, only a UTC moment tells which offset is meant.
    private static SchemeDate Local(DateTime wall, long nanosecond, DateTime moment)
    {
        var zone = TimeZoneInfo.Local;
        var isDaylightSaving = zone.IsDaylightSavingTime(moment);
        return new(wall, nanosecond, (long)zone.GetUtcOffset(moment).TotalSeconds)
        {
            isDaylightSaving = isDaylightSaving,
            zoneName = isDaylightSaving ? zone.DaylightName : zone.StandardName,
        };
    }

    // A second past 59 runs over into the next minute.
    private static DateTime WallClock(Who who, long second, long minute, long hour, long day, long month, long year)
    {
        var (validYear, validMonth) = (Field(who, "year", year, 1, 9999), Field(who, "month", month, 1, 12));
        var start = new DateTime(
            validYear,
            validMonth,
            Field(who, "day of this month", day, 1, DateTime.DaysInMonth(validYear, validMonth)),
            Field(who, "hour", hour, 0, 23),
            Field(who, "minute", minute, 0, 59),
            0);
        return Shift(who, start, Field(who, "second", second, 0, LargestSecond));
    }

    private static DateTime Shift(Who who, DateTime start, Int128 seconds) =>
        start.Ticks + (seconds * TimeSpan.TicksPerSecond) is var ticks && ticks >= 0 && ticks <= DateTime.MaxValue.Ticks
            ? new DateTime((long)ticks, start.Kind)
            : throw Violation.Assertion(who, "the date is not in the years 1 to 9999");

    private static long RequireOffset(Who who, long offset) =>
        Field(who, "time-zone offset", offset, -SecondsPerDay, SecondsPerDay);

    private static int Field(Who who, string name, long value, long least, long most) =>
        value >= least && value <= most ? (int)value : throw Violation.WrongType(who, value, $"a valid {name}");
}
