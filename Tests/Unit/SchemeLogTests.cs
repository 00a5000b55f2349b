using System.Diagnostics.CodeAnalysis;
using Microsoft.Extensions.Logging;
using Sickle.Tests.Support;

namespace Sickle.Tests.Unit;

[NonParallelizable]
public class SchemeLogTests
{
    [TearDown]
    public void RemoveSink() => SchemeLog.Sink = null;

    [Test]
    [SuppressMessage("Performance", "CA1848", Justification = "The sink is as the manual shows it.")]
    [SuppressMessage("Performance", "CA1873", Justification = "The sink is as the manual shows it.")]
    public void MessagesReachTheHostsLoggerInsteadOfAFile()
    {
        using var folder = new ScratchFolder();
        var path = folder.Write("unused.log", "");
        var logger = new ListLogger();
        SchemeLog.Sink = (text, error) =>
            logger.Log(error is null ? LogLevel.Information : LogLevel.Error, error, "{Text}", text);

        var engine = new SchemeEngine();
        engine.Define("path", path);
        engine.Eval("""
            (import (vicare language-extensions) (vicare posix log-files))
            (parameterize ([log-pathname path] [log-port (log-port)] [log-prefix "shop: "])
              (with-compensations
                (setup-compensated-log-file-creation)
                (log "~a {sold}" 3)
                (parameterize ([logging-enabled? #f]) (log "unseen"))
                (guard (e [#t #f])
                  (with-logging-handler (condition-message "failed, ~a") (error 'pay "declined")))))
            """);

        Assert.That(logger.Entries, Is.EqualTo(new[]
        {
            (LogLevel.Information, "shop: 3 {sold}", null), (LogLevel.Error, "shop: failed, declined", "pay"),
        }));
        Assert.That(File.ReadAllText(path), Is.Empty);
        SchemeLog.Sink = null;
        Assert.That(engine.Eval("(logging-enabled?)").IsTrue, Is.False);
    }

    private sealed class ListLogger : ILogger
    {
        public List<(LogLevel, string, string)> Entries { get; } = [];

        public IDisposable BeginScope<TState>(TState state) => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel logLevel, EventId eventId, TState state, Exception exception,
            Func<TState, Exception, string> formatter) =>
            Entries.Add((logLevel, formatter(state, exception), (exception as SchemeException)?.Who));
    }
}
