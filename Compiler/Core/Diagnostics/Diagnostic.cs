using System.Globalization;

namespace Sickle.Compiler.Diagnostics;

internal enum Severity
{
    Warning,
    Error,
}

/// <summary>A problem in the input. A published code keeps its meaning.</summary>
internal sealed record Diagnostic(string Code, Severity Severity, SourceSpan At, string Message, string? Hint = null)
{
    /// <summary>What <c>eval</c> raises for it, if there is a condition that says more than the message.</summary>
    public Value? Payload { get; init; }

    /// <summary>Ignores the payload, so that a repeat is recognised.</summary>
    public bool Equals(Diagnostic? other) =>
        other is not null && Code == other.Code && At == other.At && Message == other.Message && Hint == other.Hint;

    public override int GetHashCode() => HashCode.Combine(Code, At, Message);

    /// <summary>One line, in the form that MSBuild and editors parse.</summary>
    public override string ToString()
    {
        var place = At.IsKnown
            ? string.Create(
                CultureInfo.InvariantCulture, $"{At.File}({At.Line},{At.Column},{At.EndLine},{At.EndColumn})")
            : At.File.Length > 0 ? At.File : "sickle";
        var text = Hint is null ? Message : $"{Message}; {Hint}";
        return $"{place}: {(Severity == Severity.Error ? "error" : "warning")} {Code}: {text.ReplaceLineEndings(" ")}";
    }
}
