namespace Sickle.Tests.EndToEnd;

public class DebuggerTests : ToolFixture
{
    private const string Shop = """
        (import (chezscheme))
        (define (price item rate)
          (* rate (cdr item)))
        (define (total items)
          (apply + (map (lambda (item) (price item 2)) items)))

        """;

    private const string Failure = "(display (total '((tea . 3) milk)))";

    [TestCase("xterm")]
    [TestCase("dumb")]
    public void AFrameOfALoadedFileIsInspectedAndGivenAValue(string kind)
    {
        Space.Variables["TERM"] = kind;
        Space.Write("shop.ss", Shop.Replace("(import (chezscheme))", "", StringComparison.Ordinal));
        using var terminal = Space.Terminal("repl", "--load", "shop.ss");
        terminal.Enter("(total '((tea . 3) milk))");
        terminal.Expect(@"^Type \(debug\)");
        terminal.Enter("(debug)");
        terminal.Expect(@"\(cdr item\) in price, .*shop\.ss:3:11\n  item = milk$");
        terminal.Enter("u");
        terminal.Expect(@"^  items = \(\(tea \. 3\) milk\)$");
        terminal.Enter("e");
        terminal.Expect("^Evaluating in total");
        terminal.Enter("(length items)");
        terminal.Expect("^;Value 1: 2$");
        terminal.Enter("(exit)");
        terminal.Expect("^debug");
        terminal.Enter("d");
        terminal.Expect("^Subproblem 0");
        terminal.Enter("j (+ rate 3)");
        terminal.Expect("^;Value 2: 16$");
    }

    [Test]
    public void AnInterruptedProgramIsInspected()
    {
        using var terminal = Space.Terminal("repl");
        terminal.Enter("(define (spin) (let loop () (loop)))");
        terminal.Enter("""(let ([reason 'bored]) (display "spinning\n") (list (spin)))""");
        terminal.Expect("^spinning$");
        terminal.Type("\u0003");
        terminal.Expect("^;Interrupted$");
        terminal.Enter("(debug)");
        terminal.Expect("^  reason = bored$");
        terminal.Expect("^debug>");
        terminal.Type("\u0004");
        terminal.Expect(@"^>\z");
    }

    [Test]
    public void ABreakIsInspectedAndThenGoesOn()
    {
        using var terminal = Space.Terminal();
        terminal.Enter("(let ([x (list 4 5)]) (break) (reverse x))");
        terminal.Expect("^break");
        terminal.Enter("i");
        terminal.Expect("^#<continuation>");
        terminal.Enter("r x");
        terminal.Expect(@"^\(4 5\)");
        terminal.Enter("q");
        terminal.Expect("^break");
        terminal.Enter("e");
        terminal.Expect(@"\(5 4\)$");
    }

    [TestCase("--script")]
    [TestCase("--program")]
    public void AnOptionEntersTheDebuggerAtAnError(string mode)
    {
        Space.Write("shop.ss", Shop + Failure);
        Space.Input = "i\nfile\ncontinue 5\n";
        var outcome = Space.Sickle("--debug-on-exception", mode, "shop.ss");
        Assert.That(outcome.Status, Is.Zero);
        Assert.That(outcome.Output, Does.Contain(">   3    (* rate (cdr item)))").And.EndWith("16"));

        Space.Input = "";
        Assert.That(Space.Sickle("--debug-on-exception", mode, "shop.ss").Status, Is.EqualTo(255));
    }

    [Test]
    public void ARunawayRecursionShowsItsLatestFrames()
    {
        Space.Variables["SICKLE_RECURSION_LIMIT"] = "100000";
        Space.Input = "(define (climb n) (+ 1 (climb (+ n 1))))\n(climb 0)\n(debug)\ni\nsf 2\ncontinue 1\n";
        Assert.That(
            Space.Sickle("-q").Output,
            Does.Contain("1: (climb (+ n 1)) in climb").And.Contain("the frame was dropped"));
    }

    [Test]
    public void AScriptKeepsNoInspectorInformation()
    {
        Space.Write("a.ss", "(define (make x) (lambda () x)) (display ((inspect/object (make (list 1))) 'length))");
        AssertPrints(Space.Sickle("--script", "a.ss"), "0");
        AssertPrints(Space.Sickle("--debug-on-exception", "--script", "a.ss"), "1");
    }
}
