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
    /// <summary>One line, in the form that MSBuild and editors parse.</summary>
    public override string ToString()
    {
        var place = At.IsKnown
            ? string.Create(CultureInfo.InvariantCulture, $"{At.File}({At.Line},{At.Column},{At.EndLine},{At.EndColumn})")
            : At.File.Length > 0 ? At.File : "sickle";
        var text = Hint is null ? Message : $"{Message}; {Hint}";
        return $"{place}: {(Severity == Severity.Error ? "error" : "warning")} {Code}: {text.ReplaceLineEndings(" ")}";
    }
}
