namespace Sickle.Control;

/// <summary>The result that makes a driver throw instead of returning.</summary>
internal sealed class Departure(Exception exception)
{
    public Exception Exception { get; } = exception;
}

/// <summary>Carries a jump to an outer continuation through .NET frames, so that their finally blocks run.</summary>
internal sealed class EscapeException(Continuation target, Value result)
    : Exception("A Scheme continuation is escaping through this call. Let the exception propagate.")
{
    public Continuation Target { get; } = target;

    public Value Result { get; } = result;
}

/// <summary>Carries Scheme's <c>exit</c> out to whatever started the program.</summary>
internal sealed class ExitException(int status) : Exception($"Scheme code called exit with status {status}.")
{
    public int Status { get; } = status;
}
