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
        // A report puts the culprit last, where it would read as a part of the hint.
        var quotesCulprit = message.Contains(Show(at), StringComparison.Ordinal);
        var text = hint is null ? message : quotesCulprit ? $"{message}; {hint}" : $"{message}: {Show(at)}; {hint}";
        var payload = SyntaxViolation.Describe(
            Value.False,
            SchemeString.Of(text),
            new Value(within ?? at),
            within is null || within == at ? Value.False : new Value(at),
            quotesCulprit || hint is not null);
        return new(code, Severity.Error, at.Span, message, hint) { Payload = payload };
    }

    /// <summary>Quotes a form in a message.</summary>
    public static string Show(SyntaxObject form) =>
        form.IsIdentifier ? $"'{form.Name}'" : SyntaxText.Brief(form);
}
