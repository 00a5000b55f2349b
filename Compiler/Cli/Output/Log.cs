using Microsoft.Extensions.Logging;

namespace Sickle.Tool.Output;

/// <summary>What <c>-v</c> shows, besides the compiler's own log.</summary>
internal static partial class Log
{
    /// <summary>Logs to standard error. Disposing of it waits for the last line.</summary>
    public static ILoggerFactory CreateFactory() => LoggerFactory.Create(logging => logging
        .SetMinimumLevel(LogLevel.Debug)
        .AddSimpleConsole(format => format.SingleLine = true)
        .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace));

    [LoggerMessage(1, LogLevel.Information, "Using the cached program {Path}")]
    public static partial void CacheHit(this ILogger logger, string path);

    [LoggerMessage(2, LogLevel.Information, "Cached the program as {Path}")]
    public static partial void Cached(this ILogger logger, string path);

    [LoggerMessage(3, LogLevel.Information, "The program is not cached: {Reason}")]
    public static partial void NotCached(this ILogger logger, string reason);

    [LoggerMessage(4, LogLevel.Information, "Wrote {Path}")]
    public static partial void Wrote(this ILogger logger, string path);
}
