namespace Sickle.Tests.EndToEnd;

/// <summary>Gives each test a workspace, and sources that several use.</summary>
[Parallelizable(ParallelScope.All)]
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public abstract class ToolFixture : IDisposable
{
    protected const string Hello = """(import (rnrs)) (display "hello")""";

    protected const string Shapes = """
        (library (acme shapes (1 2))
          (export area twice)
          (import (rnrs base))
          (define (double x) (* 2 x))
          (define (area width height) (* width height))
          (define-syntax twice (syntax-rules () [(_ e) (double e)])))
        """;

    protected const string UsesShapes = "(import (rnrs) (acme shapes)) (display (twice (area 3 7)))";

    private protected Workspace Space { get; } = new();

    public void Dispose()
    {
        Space.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static void AssertPrints(Outcome outcome, string output) =>
        Assert.That(outcome, Is.EqualTo(new Outcome(0, output)));

    /// <summary>The tool refused, with a message that matches the pattern and without a .NET stack trace.</summary>
    private protected static void AssertRefused(Outcome outcome, int status, string pattern)
    {
        using var all = Assert.EnterMultipleScope();
        Assert.That(outcome.Status, Is.EqualTo(status));
        Assert.That(outcome.Output, Is.Empty);
        Assert.That(outcome.Errors, Does.Match(pattern).And.Not.Contain("at System.").And.Not.Contain("SCK9001"));
    }
}
