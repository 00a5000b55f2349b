using Microsoft.Extensions.Logging;

namespace Sickle.Compiler.Hosting;

/// <summary>Times the phases of a compilation.</summary>
internal sealed partial class PhaseLog(ILogger? logger)
{
    public T Time<T>(string phase, string subject, Func<T> work)
    {
        var start = Stopwatch.GetTimestamp();
        var result = work();
        if (logger is not null)
        {
            var milliseconds = Stopwatch.GetElapsedTime(start).TotalMilliseconds;
            Finished(logger, phase, subject, milliseconds);
        }

        return result;
    }

    [LoggerMessage(Level = LogLevel.Information, Message = "{Phase} {Subject}: {Milliseconds:F1} ms")]
    private static partial void Finished(ILogger logger, string phase, string subject, double milliseconds);
}
