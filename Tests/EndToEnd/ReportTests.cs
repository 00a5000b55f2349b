namespace Sickle.Tests.EndToEnd;

public class ReportTests : ToolFixture
{
    [TestCase("(syntax-violation 'f \"bad\" #'(a b))", "f: bad: (a b)\n")]
    [TestCase("(eval '(lambda ((x)) 1))", "but found (x)\n")]
    public void AnUncaughtSyntaxErrorShowsItsFormOnceAsData(string body, string expected)
    {
        Space.Write("a.sps", $"(import (chezscheme)) {body}");
        Assert.That(Space.Sickle("run", "a.sps").Errors, Does.Contain(expected).And.Not.Contain("#<syntax"));
    }

    [TestCase("vendor", false)]
    [TestCase("app", true)]
    public void OnlyTheUsersOwnLibrariesAreWarnedOfUnusedImports(string folder, bool isWarned)
    {
        Space.Write($"{folder}/one.sls", "(library (one) (export one) (import (rnrs) (rnrs eval)) (define one 1))");
        Space.Write("app/a.sps", "(import (rnrs) (one)) (display one)");
        var outcome = Space.Sickle("run", "-L", folder, "app/a.sps");
        Assert.That((outcome.Output, outcome.Errors.Contains("SCK2025")), Is.EqualTo(("1", isWarned)));
    }
}
