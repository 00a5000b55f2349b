namespace Sickle.Tests.EndToEnd;

public class RunTests : ToolFixture
{
    [Test]
    public void ArgumentsAfterTheProgramAreItsOwn()
    {
        Space.Write("\u00e9cho me.sps", "(import (rnrs)) (write (command-line))");
        string[] program = ["\u00e9cho me.sps", "--help", "-L", "@x", "--", "", "-O7"];
        const string Expected = "(\"\u00e9cho me.sps\" \"--help\" \"-L\" \"@x\" \"--\" \"\" \"-O7\")";
        AssertPrints(Space.Sickle(["run", "-L", "lib", "-O0", .. program]), Expected);
        AssertPrints(Space.Sickle(["run", "-L", "lib", "-O0", .. program]), Expected);
        AssertPrints(Space.Sickle(["run", "--libdir", "lib", "-O3", "-O", "0", .. program]), Expected);
    }

    [Test]
    public void ExitGivesTheStatus()
    {
        Space.Write("a.sps", """(import (rnrs)) (display "bye") (exit 7)""");
        Assert.That(Space.Sickle("run", "a.sps"), Is.EqualTo(new Outcome(7, "bye")));
    }

    [Test]
    public void AnUncaughtExceptionHasABacktraceWhetherCompiledCachedOrBuilt()
    {
        Space.Write("a.sps", """
            (import (rnrs))
            (define (descend n)
              (if (= n 0)
                  (error 'descend "hit the floor" 'cellar 42)
                  (+ 1 (descend (- n 1)))))
            (display "before")
            (display (descend 3))
            """);
        Space.Build("a.sps", "-o", "out/A.dll");
        Outcome[] outcomes = [Space.Sickle("run", "a.sps"), Space.Sickle("run", "a.sps"), Space.Dotnet("out/A.dll")];
        foreach (var outcome in outcomes)
        {
            Assert.That((outcome.Status, outcome.Output), Is.EqualTo((70, "before")));
            Assert.That(outcome.Errors, Does.Match(@"(?s)descend.*hit the floor.*cellar.*42.*descend.*a\.sps:5"));
        }
    }

    [Test]
    public void APrimitivesErrorNamesItsLine()
    {
        Space.Write("a.sps", "(import (rnrs))\n(define (first x)\n  (car x))\n(display (first (read)))");
        var outcome = Space.Sickle("run", "-O0", "a.sps");
        Assert.That(outcome.Status, Is.EqualTo(70));
        Assert.That(outcome.Errors, Does.Match(@"(?s)car.*first.*a\.sps:3"));
    }

    [Test]
    public void NothingRunsAfterACompileError()
    {
        Space.Write("a.sps", $"{Hello}\n(missing)");
        AssertRefused(Space.Sickle("run", "a.sps"), 1, @"^a\.sps\(2,2,2,9\): error SCK2001: 'missing'");
    }

    [Test]
    public void OnlyAProgramRuns()
    {
        Space.Write("lib/shapes.sls", Shapes);
        AssertRefused(Space.Sickle("run", "lib/shapes.sls"), 1, "shapes.sls: error SCK9003");
        AssertRefused(Space.Sickle("run", "lib"), 1, "lib: error SCK9005");
        AssertRefused(Space.Sickle("run", "absent.sps"), 1, @"absent\.sps.*error SCK");
    }

    [Test]
    public void LibrariesAreFoundOnTheEnvironmentsPathAndByExtension()
    {
        Space.Write("far/acme/shapes.lib", Shapes);
        Space.Write("a.sps", UsesShapes);
        Space.Variables["SICKLE_PATH"] = Space.PathOf("far");
        AssertPrints(Space.Sickle("run", "--libexts", ".sls:.lib", "a.sps"), "42");
        AssertRefused(Space.Sickle("run", "a.sps"), 1, @"a\.sps\(1,16,1,29\): error SCK.*\(acme shapes\)");
    }

    [Test]
    public void EvalSeesTheLibraryPath()
    {
        Space.Write("lib/acme/shapes.sls", Shapes);
        Space.Write("a.sps", "(import (rnrs) (rnrs eval)) (display (eval '(twice 4) (environment '(acme shapes))))");
        AssertPrints(Space.Sickle("run", "-L", "lib", "a.sps"), "8");
        AssertPrints(Space.Sickle("run", "-L", "lib", "a.sps"), "8");
    }

    [Test]
    public void TheEvalCommandWritesTheLastValues()
    {
        Space.Write("acme/shapes.sls", Shapes);
        AssertPrints(
            Space.Sickle("eval", "(import (acme shapes)) (define x 4)", "(values (twice x) \"s\")"), "8\n\"s\"\n");
        AssertPrints(Space.Sickle("eval", "(display 1)"), "1");
        AssertRefused(Space.Sickle("eval", "(vector-ref (vector) 0)"), 70, "vector-ref");
    }
}
