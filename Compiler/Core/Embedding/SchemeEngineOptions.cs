using Microsoft.Extensions.Logging;

namespace Sickle;

/// <summary>The settings of a <see cref="SchemeEngine"/>.</summary>
public sealed class SchemeEngineOptions
{
    /// <summary>
    /// The only libraries that scripts may import, such as <c>"(rnrs base)"</c>; the top level starts with all of them.
    /// If null, it starts with <c>(rnrs)</c> and scripts may import anything. This is not a security boundary.
    /// </summary>
    public IReadOnlyCollection<string>? Libraries { get; init; }

    /// <summary>What <c>current-input-port</c> reads; the console if null.</summary>
    public TextReader? Input { get; init; }

    /// <summary>Where <c>current-output-port</c> writes; the console if null.</summary>
    public TextWriter? Output { get; init; }

    /// <summary>Where <c>current-error-port</c> writes; the console if null.</summary>
    public TextWriter? Error { get; init; }

    /// <summary>
    /// Roughly how many calls may be waiting before recursion raises a condition; 25 million if null.
    /// </summary>
    public long? RecursionLimit { get; init; }

    /// <summary>Hears of the compiler's warnings, and of the time that libraries take to compile.</summary>
    public ILoggerFactory? LoggerFactory { get; init; }
}
