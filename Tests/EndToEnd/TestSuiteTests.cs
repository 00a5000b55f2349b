namespace Sickle.Tests.EndToEnd;

/// <summary>SRFI 64 as the gate of a build.</summary>
public class TestSuiteTests : ToolFixture
{
    private const string Imports = "(import (rnrs) (srfi :64))\n";

    [Test]
    public void AFailingTestFailsTheProcessOnceEverythingHasRun()
    {
        Space.Write("a.sps", Imports + """
            (test-begin "sums")
            (test-equal "small" 5 (+ 2 2))
            (test-assert (odd? 1))
            (test-end "sums")
            (display "after")
            """);
        Space.Build("a.sps", "-o", "out/A.dll");
        foreach (var outcome in new[] { Space.Sickle("run", "a.sps"), Space.Dotnet("out/A.dll") })
        {
            Assert.That(outcome.Status, Is.EqualTo(1));
            Assert.That(outcome.Output, Does.Contain("a.sps:3: FAIL small").And.Contain("expected: 5\n  got: 4"));
            Assert.That(outcome.Output, Does.Match("expected passes +1\n# of unexpected failures +1\nafter$"));
        }

        Assert.That(Space.List(".", "*.log"), Is.Empty);
    }

    [TestCase("""(test-group "g" (test-assert #t))""", 0)]
    [TestCase("""(test-group "g" (test-expect-fail 1) (test-assert #f) (test-skip 1) (test-assert #f))""", 0)]
    [TestCase("""(test-with-runner (test-runner-null) (test-assert #f))""", 0)]
    [TestCase("""(test-group "g" (test-expect-fail 1) (test-assert #t))""", 1)]
    [TestCase("""(test-begin "g" 2) (test-assert #t) (test-end)""", 1)]
    [TestCase("""(test-begin "g") (test-assert (raise 'x)) (exit)""", 1)]
    [TestCase("""(test-runner-factory test-runner-null) (test-group "g" (test-assert #f))""", 1)]
    [TestCase("""(test-apply (lambda () (test-assert #f)))""", 1)]
    [TestCase("""(test-group "g" (test-assert #f)) (exit 9)""", 9)]
    public void TheStatusTellsWhetherTheSuiteWentAsExpected(string suite, int status)
    {
        Space.Write("a.sps", Imports + suite);
        Assert.That(Space.Sickle("run", "a.sps").Status, Is.EqualTo(status));
    }
}
