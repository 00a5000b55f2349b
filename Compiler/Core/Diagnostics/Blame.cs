namespace Sickle.Compiler.Diagnostics;

/// <summary>Makes the expander's errors, each with the <c>&amp;syntax</c> condition that <c>eval</c> raises.</summary>
internal static class Blame
{
    /// <param name="code">Its stable code.</param>
    /// <param name="at">The culprit.</param>
    /// <param name="message">What is wrong.</param>
    /// <param name="hint">How to put it right.</param>
    /// <param name="within">The form that the culprit is a part of.</param>
    public static Diagnostic Error(
        string code, SyntaxObject at, string message, string? hint = null, SyntaxObject? within = null)
    {
        var payload = SyntaxViolation.Describe(
            Value.False,
            SchemeString.Of(hint is null ? message : $"{message}; {hint}"),
            new Value(within ?? at),
            within is null || within == at ? Value.False : new Value(at),
            quotesCulprit: message.Contains(Show(at), StringComparison.Ordinal));
        return new(code, Severity.Error, at.Span, message, hint) { Payload = payload };
    }

    /// <summary>Quotes a form in a message.</summary>
    public static string Show(SyntaxObject form) =>
        form.IsIdentifier ? $"'{form.Name}'" : SyntaxText.Brief(form);
}
