namespace Sickle.Compiler.Diagnostics;

/// <summary>The diagnostics of one compilation, in the order found, without repeats.</summary>
internal sealed class DiagnosticBag
{
    private readonly List<Diagnostic> items = [];
    private readonly HashSet<Diagnostic> seen = [];

    public IReadOnlyList<Diagnostic> Items => items;

    /// <summary>Counts repeats too, so that a step can tell whether it failed.</summary>
    public int ErrorCount { get; private set; }

    public void Report(Diagnostic diagnostic)
    {
        ErrorCount += diagnostic.Severity == Severity.Error ? 1 : 0;
        if (seen.Add(diagnostic))
        {
            items.Add(diagnostic);
        }
    }

    public void Clear()
    {
        items.Clear();
        seen.Clear();
        ErrorCount = 0;
    }
}
