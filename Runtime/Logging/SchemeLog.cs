using Sickle.Control;
using Sickle.Printing.Formatting;

namespace Sickle;

/// <summary>Lets an application take the messages of <c>(vicare posix log-files)</c>, for its own logger.</summary>
public static class SchemeLog
{
    private static readonly Parameter IsEnabled = new(null, Value.False, null);

    /// <summary>
    /// Receives every message in the process, in place of the log port, on the thread that logs it. The text has the
    /// prefix but no date. The exception holds what was raised, if the message is about a condition. Setting a sink
    /// turns <c>logging-enabled?</c> on, and setting null turns it off.
    /// </summary>
    public static Action<string, SchemeException?>? Sink
    {
        get;
        set
        {
            field = value;
            IsEnabled.SharedValue = Value.Boolean(value is not null);
        }
    }

    [Primitive("$logging-enabled-parameter")]
    internal static Parameter EnabledParameter() => IsEnabled;

    [Primitive("$log-to-host?")]
    internal static bool HasSink() => Sink is not null;

    /// <summary>False if there is no sink. <paramref name="causes"/> is a list of at most one raised object.</summary>
    [Primitive("$log-to-host")]
    internal static bool TrySend(SchemeString message, Value causes)
    {
        var sink = Sink;
        sink?.Invoke(message.ToString(), causes.Ref is Pair cause ? new SchemeException(cause.Car) : null);
        return sink is not null;
    }

    /// <summary>As <c>format</c>, but a faulty template is blamed on <paramref name="who"/>.</summary>
    [Primitive("$log-format")]
    internal static Value Format(Context context, Symbol who, SchemeString template, Value arguments) =>
        FormatPrimitives.ToString(context, who.Name, template, Pair.ToArray(who.Name, arguments));
}
