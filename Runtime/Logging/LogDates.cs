using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace Sickle.Logging;

/// <summary>The date on a line of a log file: local time, then the zone's abbreviation.</summary>
internal static unsafe partial class LogDates
{
    /// <summary>More than any system's <c>struct tm</c> or abbreviation takes.</summary>
    private const int Room = 128;

    [Primitive("$log-date")]
    public static Value Now()
    {
        var now = DateTimeOffset.Now;
        var zone = Abbreviation(now) ?? now.ToString("zzz", CultureInfo.InvariantCulture);
        return SchemeString.Of(now.ToString("s", CultureInfo.InvariantCulture) + zone);
    }

    // .NET gives only long names, in the user's language. Windows has no abbreviations at all.
    private static string? Abbreviation(DateTimeOffset moment)
    {
        if (OperatingSystem.IsWindows())
        {
            return null;
        }

        var seconds = moment.ToUnixTimeSeconds();
        var fields = stackalloc long[Room / sizeof(long)];
        var text = stackalloc byte[Room];
        var length = LocalTime(&seconds, fields) is null ? 0 : (int)FormatTime(text, Room, "%Z", fields);
        return length == 0 ? null : Encoding.UTF8.GetString(text, length);
    }

    [LibraryImport("libc", EntryPoint = "localtime_r")]
    private static partial void* LocalTime(long* seconds, void* fields);

    [LibraryImport("libc", EntryPoint = "strftime", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nuint FormatTime(byte* text, nuint room, string format, void* fields);
}
