using Sickle.Compiler.Diagnostics;

namespace Sickle.Compiler.Expansion;

/// <summary>
/// Abandons one form. The nearest enclosing expression or body form reports it, and expansion goes on.
/// </summary>
/// <param name="diagnostic">Null if the cause has been reported.</param>
internal sealed class ExpansionException(Diagnostic? diagnostic) : Exception(diagnostic?.Message)
{
    public Diagnostic? Diagnostic { get; } = diagnostic;
}
