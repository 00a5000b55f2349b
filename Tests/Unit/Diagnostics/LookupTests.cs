using Sickle.Compiler.Hosting;

namespace Sickle.Tests.Unit.Diagnostics;

public class LookupTests : ProjectFixture
{
    [TestCase("(a b)", "a/b.sickle.sls", "a/b.sls")]
    [TestCase("(a b)", "a/b.sls", "a/b.sld")]
    [TestCase("(a b)", "a/b.sld", "a/b.ss")]
    [TestCase("(a b)", "a/b.ss", "a/b.scm")]
    [TestCase("(a b)", "a/b.scm", "a/b.chezscheme.sls")]
    [TestCase("(a b)", "root/a/b.scm", "a/b.sls")]
    [TestCase("(a b!)", "a/b%21.scm", "a/b!.sls")]
    [TestCase("(a b!)", "a/b!.sls", "a/b.sls")]
    [TestCase("(a \u00e9)", "a/%c3%a9.sls", "a/e.sls")]
    [TestCase("(srfi :999 nines)", "srfi/%3a999/nines.sls", "srfi/%3a999.sls")]
    [TestCase("(srfi :999 nines)", "srfi/%3a999.sls", "srfi/999.sld")]
    [TestCase("(srfi 999)", "srfi/%3a999.sls", "srfi/998.sld")]
    public void PrefersOneFileToAnother(string name, string winner, string loser)
    {
        Project.Write(winner, Library(name, "'winner"));
        Project.Write(loser, Library(name, "'loser"));
        Project.Write("a.sps", $"(import {name}) x");
        Assert.That(Project.Run("a.sps", new CompilerOptions { LibraryRoots = [Project.PathOf("root")] }),
            Is.EqualTo("winner"));
    }

    [TestCase("(srfi :999)")]
    [TestCase("(srfi 999)")]
    [TestCase("(srfi :999 nines)")]
    public void PassesOverASrfiFileThatOnlyForwards(string name)
    {
        Project.Write("srfi/%3a999.sls", "(library (srfi :999) (export x) (import (srfi :999 nines)))");
        Project.Write("srfi/%3a999/nines.sls", Library("(srfi :999 nines)", "9"));
        Project.Write("a.sps", $"(import {name}) x");
        Assert.That(Project.Run("a.sps"), Is.EqualTo("9"));
        Assert.That(Project.Check("srfi"), Is.Empty);
    }

    [Test]
    public void SuggestsANearFile()
    {
        Project.Write("acme/shapes.sls", Library("(acme shapes)", "1"));
        Project.AssertMarked("(import «(amce shape)»)", "did you mean (acme shapes)?");
    }

    [Test]
    public void NamesAFileThatHoldsAnotherLibrary()
    {
        Project.Write("b.sls", Library("(c)", "1"));
        Project.AssertMarked("(import «(b)»)", "SCK2052: 'b.sls' does not define library (b); it defines (c)");
    }

    [Test]
    public void ShowsAnImportCycle()
    {
        Project.Write("b.sls", "(library (b) (export) (import (c)))");
        Project.Write("c.sls", "(library (c) (export) (import (b)))");
        Assert.That(
            Project.Only("b.sls"),
            Does.StartWith("c.sls(1,31,1,34): error SCK2051: libraries import each other: (b) -> (c) -> (b)"));
    }

    private static string Library(string name, string value) =>
        $"(library {name} (export x) (import (rnrs base)) (define x {value}))";
}
