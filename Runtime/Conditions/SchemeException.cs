using System.Globalization;
using Sickle.Control;

namespace Sickle;

/// <summary>Something that Scheme code raised and no Scheme handler took.</summary>
public sealed class SchemeException : Exception
{
    /// <summary>Makes an exception that Scheme handlers see as a <c>raise</c> of <paramref name="payload"/>.</summary>
    public SchemeException(Value payload) => Payload = payload;

    internal SchemeException(Value payload, Backtrace backtrace, Exception? cause)
        : base(null, cause)
    {
        Payload = payload;
        Backtrace = backtrace;
    }

    /// <summary>What was raised: usually a condition, but it may be any value.</summary>
    public Value Payload { get; }

    /// <summary>The procedure or form that the condition blames, if it names one.</summary>
    public string? Who => ConditionReport.Who(Payload);

    /// <summary>The condition's irritants; empty if it has none.</summary>
    public IReadOnlyList<Value> Irritants => ConditionReport.Irritants(Payload);

    /// <summary>The who, the message and the irritants, on one line.</summary>
    public override string Message => ConditionReport.Describe(Payload);

    /// <summary>The waiting Scheme calls with their source lines, then the .NET ones.</summary>
    public override string? StackTrace => Backtrace is null
        ? base.StackTrace
        : string.Join(Environment.NewLine, [.. Backtrace.Lines(AsStackTraceLine), base.StackTrace]);

    internal Backtrace? Backtrace { get; }

    private static string AsStackTraceLine(BacktraceEntry call) =>
        string.Create(CultureInfo.InvariantCulture, $"   at {call.Procedure} in {call.File}:line {call.Line}");
}
