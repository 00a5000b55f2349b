namespace Sickle.Tests.EndToEnd;

public class ChezCommandLineTests : ToolFixture
{
    private const string ShowsArguments = "#!/usr/bin/env sickle\n(import (chezscheme)) (write (command-line))";

    [TestCase("--script")]
    [TestCase("--program")]
    public void EveryWordAfterTheFileIsAnArgument(string mode)
    {
        Space.Write("a.ss", ShowsArguments);
        AssertPrints(Space.Sickle("-q", mode, "a.ss", "--libdirs", "x"), """("a.ss" "--libdirs" "x")""");
    }

    [Test]
    public void FilesAreLoadedAndThenInputIsEvaluated()
    {
        Space.Write("a.ss", "(define x 20)");
        Space.Input = "(+ x 1) (car x) (define x 'new) x (exit 3)";
        var outcome = Space.Sickle("-q", "a.ss");
        Assert.That((outcome.Status, outcome.Output), Is.EqualTo((3, "21\nnew\n")));
        Assert.That(outcome.Errors, Does.StartWith("Exception in car"));
    }

    [TestCase("(abort)", 255)]
    [TestCase("(exit #f)", 1)]
    [TestCase("(car 1)", 70)]
    public void AScriptGivesItsStatus(string script, int status)
    {
        Space.Write("a.ss", script);
        Assert.That(Space.Sickle("--script", "a.ss").Status, Is.EqualTo(status));
    }

    [TestCase("--script")]
    [TestCase("--program")]
    public void LibrariesAreFoundByOptionsOrVariables(string mode)
    {
        Space.Write("lib/acme/shapes.txt", Shapes);
        Space.Write("a.ss", UsesShapes);
        AssertPrints(Space.Sickle("--libdirs", "lib", "--libexts", ".txt", mode, "a.ss"), "42");
        (Space.Variables["CHEZSCHEMELIBDIRS"], Space.Variables["CHEZSCHEMELIBEXTS"]) = ("lib", ".txt");
        AssertPrints(Space.Sickle(mode, "a.ss"), "42");
    }

    [Test]
    public void ObjectFilesRunWithTheSourceGone()
    {
        Space.Write("acme/shapes.sls", Shapes);
        Space.Write("a.sps", UsesShapes);
        Space.Write("macros.ss", "(define-syntax seven (identifier-syntax 7))");
        Space.Write("make.ss", """
            (compile-file-message #f) (load "macros.ss") (compile-program "a.sps")
            (compile-to-file '((define (f) seven) (display (f))) "b.so")
            (for-each delete-file '("acme/shapes.sls" "a.sps" "macros.ss"))
            """);
        AssertPrints(Space.Sickle("--compile-imported-libraries", "--script", "make.ss"), "");
        AssertPrints(Space.Sickle("--program", "a.so"), "42");
        AssertPrints(Space.Sickle("--script", "b.so"), "7");
        Space.Write("c.sps", UsesShapes);
        AssertPrints(Space.Sickle("--program", "c.sps"), "42");
    }

    [Test]
    public void AnObjectFileYieldsToAChangedLibrary()
    {
        Space.Write("acme/shapes.sls", Shapes);
        Space.Write("a.sps", UsesShapes);
        Space.Write("make.ss", """(compile-file-message #f) (compile-program "a.sps")""");
        AssertPrints(Space.Sickle("--compile-imported-libraries", "--script", "make.ss"), "");
        Space.Write("acme/shapes.sls", Shapes.Replace("(* 2 x)", "(* 3 x)", StringComparison.Ordinal));
        AssertPrints(Space.Sickle("--program", "a.so"), "63");
    }

    [Test]
    public void AnotherCompilersObjectFileIsPassedOver()
    {
        Space.Write("acme/shapes.sls", Shapes);
        Space.Write("acme/shapes.so", "\0\0\0\0chez");
        Space.Write("a.ss", UsesShapes);
        AssertPrints(Space.Sickle("--script", "a.ss"), "42");
    }

    [TestCase("--script", 2, "--script needs a value")]
    [TestCase("-q --boot x", 2, "--boot")]
    [TestCase("--optimize-level 7", 2, "'7'")]
    [TestCase("--script absent.ss", 70, "absent.ss")]
    public void WrongUsageIsNamed(string arguments, int status, string named) =>
        AssertRefused(Space.Sickle(arguments.Split(' ')), status, named);
}
