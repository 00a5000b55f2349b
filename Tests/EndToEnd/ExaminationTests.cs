using Sickle.Compiler.Passes;

namespace Sickle.Tests.EndToEnd;

/// <summary>The commands that only look: check, expand and inspect.</summary>
public class ExaminationTests : ToolFixture
{
    [Test]
    public void CheckReportsSeveralErrorsAndWritesNothing()
    {
        Space.Write("a.sps", "(import (rnrs base))\n(fold-left + 0 '())\n  (if)");
        var outcome = Space.Sickle("check", "a.sps");
        AssertRefused(outcome, 1, @"(?m)^a\.sps\(2,2,2,11\): error SCK2001: 'fold-left' is not bound.*\(rnrs lists\)");
        AssertRefused(outcome, 1, @"(?m)^a\.sps\(3,3,3,7\): error SCK3");
        Assert.That(Directory.GetFileSystemEntries(Space.PathOf("")), Has.Length.EqualTo(1));
    }

    [Test]
    public void CheckPlacesAnUnclosedList()
    {
        Space.Write("a.sps", "(import (rnrs))\n(display 1");
        AssertRefused(Space.Sickle("check", "a.sps"), 1, @"^a\.sps\(2,1,.*error SCK1");
    }

    [Test]
    public void AWarningIsNotAFailure()
    {
        Space.Write("a.sps", "(import (rnrs) (rnrs mutable-pairs)) (display 1)");
        var outcome = Space.Sickle("check", "a.sps");
        Assert.That((outcome.Status, outcome.Output), Is.EqualTo((0, "")));
        Assert.That(outcome.Errors, Does.StartWith("a.sps(1,16,1,36): warning SCK2025"));
    }

    [Test]
    public void ExpandShowsCodeBeforeAndAfterThePasses()
    {
        Space.Write("a.sps", "(import (rnrs)) (when (read) (display (+ 20 22)))");
        Assert.That(
            Space.Sickle("expand", "a.sps").Output, Does.Contain("(if").And.Contain("20 22").And.Not.Contain("when"));
        Assert.That(Space.Sickle("expand", "--after", Pipeline.Passes[^1].Name, "a.sps").Output, Does.Contain("42"));
    }

    [Test]
    public void InspectListsLibrariesImportsAndExports()
    {
        Space.Write("shapes.sls", Shapes);
        Space.Build("shapes.sls", "-o", "Acme.dll");
        Assert.That(Space.Sickle("inspect", "Acme.dll").Output, Does.Match("""
            ^assembly Acme, format version \d+

            library \(acme shapes\), version \(1 2\)
              imports: \(rnrs base\)
              exports: area twice
            $
            """));
    }

    [Test]
    public void ATruncatedAssemblyIsRefused()
    {
        Space.Write("src/shapes.sls", Shapes);
        Space.Write("a.sps", UsesShapes);
        Space.Build("src/shapes.sls", "-o", "Acme.dll");
        var image = Space.Read("Acme.dll");
        foreach (var length in new[] { 0, 200, image.Length / 2 })
        {
            File.WriteAllBytes(Space.PathOf("Acme.dll"), image[..length]);
            AssertRefused(Space.Sickle("inspect", "Acme.dll"), 1, @"Acme\.dll: error SCK");
            AssertRefused(Space.Sickle("run", "-r", "Acme.dll", "a.sps"), 1, @"Acme\.dll: error SCK");
        }
    }

    [Test]
    public void AnyAssemblyCanBeReferencedButOnlyOursInspected()
    {
        File.Copy(typeof(Assert).Assembly.Location, Space.PathOf("foreign.dll"));
        Space.Write("a.sps", Hello);
        AssertPrints(Space.Sickle("run", "-r", "foreign.dll", "a.sps"), "hello");
        AssertRefused(Space.Sickle("inspect", "foreign.dll"), 1, @"foreign\.dll: error SCK");
        AssertRefused(Space.Sickle("inspect", "a.sps"), 1, @"a\.sps: error SCK");
        AssertRefused(Space.Sickle("inspect", "absent.dll"), 1, @"absent\.dll: error SCK");
    }
}
