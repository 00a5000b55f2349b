namespace Sickle.Tests.EndToEnd;

public class ReplTerminalTests : ToolFixture
{
    private const string ControlC = "\u0003";
    private const string ControlD = "\u0004";

    [TestCase("xterm")]
    [TestCase("dumb")]
    public void NothingIsLostToAnErrorOrAnInterrupt(string kind)
    {
        Space.Variables["TERM"] = kind;
        using var terminal = Space.Terminal();
        terminal.Enter("(define kept 42)");
        terminal.Enter("(car kept)");
        terminal.Expect("^Exception in car");
        terminal.Enter("""(begin (display "looping\n") (let loop () (loop)))""");
        terminal.Expect("^looping$");
        terminal.Type(ControlC);
        terminal.Expect("^;Interrupted$");
        terminal.Enter("""(begin (display "reading\n") (get-line (current-input-port)))""");
        terminal.Expect("^reading$");
        terminal.Type(ControlC);
        terminal.Expect("^;Interrupted$");
        terminal.Enter("kept");
        terminal.Expect("^;Value 1: 42\n>");
        terminal.Type(ControlD);
        Assert.That(terminal.ExitStatus(), Is.Zero);
    }

    [TestCase("(fatc 3)", "not bound: fatc\nDid you mean fact\\?")]
    [TestCase("(begin (lambda () facr) facs)", "not bound: facs\nDid you mean fact\\?")]
    [TestCase("string-tokenize", "not bound: string-tokenize\nType \\(import \\(srfi :13\\)\\) to get it.")]
    [TestCase("zzzzzz", "not bound: zzzzzz\nType \\(debug\\) to enter the debugger.")]
    [TestCase("(help)", "\\(exit\\) +leaves")]
    [TestCase("(if)", @"lacks a test: \(if\); expected \(if test consequent \[alternative\]\)")]
    [TestCase(",x", "^Exception in unquote: .*")]
    [TestCase("#\\nope", @"^Exception in read: .*position \d+")]
    [TestCase("(error \"late\" 5)", "the second argument, is not a string: 5\nType .*")]
    public void AnErrorComesWithAdviceThatFitsIt(string entry, string ending)
    {
        using var terminal = Space.Terminal();
        terminal.Enter("(define (fact n) n)");
        terminal.Enter(entry);
        terminal.Expect($"{ending}\n>");
    }

    [Test]
    public void AnEditedLibraryIsReloadedByImport()
    {
        Space.Write("acme/rate.sls", Rate("2"));
        Space.Write("acme/price.sls", """
            (library (acme price) (export price) (import (chezscheme) (acme rate))
              (include "base.ss") (define (price) (* base rate)))
            """);
        Space.Write("acme/base.ss", "(define base 10)");
        using var terminal = Space.Terminal();
        terminal.Enter("(import (acme price)) (define (total) (+ 1 (price))) (total)");
        terminal.Expect(": 21$");
        Space.Write("acme/rate.sls", Rate("3"));
        terminal.Enter("(import (acme price)) (total)");
        terminal.Expect(": 31$");
        Space.Write("acme/rate.sls", Rate("misspelt"));
        terminal.Enter("(import (acme price)) (total)");
        terminal.Expect(@"rate\.sls.*misspelt[^§]*: 31$");
        Space.Write("acme/rate.sls", Rate("3"));
        Space.Write("acme/base.ss", "(define base 20)");
        terminal.Enter("(import (acme price)) (total)");
        terminal.Expect(": 61$");

        static string Rate(string value) =>
            $"(library (acme rate) (export rate) (import (rnrs)) (define rate {value}))";
    }

    [Test]
    public void ARunawayMacroCanBeInterrupted()
    {
        using var terminal = Space.Terminal();
        terminal.Enter("""(define-syntax m (lambda (x) (display "expanding\n") (let loop () (loop)))) (m)""");
        terminal.Expect("^expanding$");
        terminal.Type(ControlC);
        terminal.Expect("^;Interrupted$");
        terminal.Enter("(+ 1 2)");
        terminal.Expect(": 3$");
    }

    [Test]
    public void AnErrorAtTheStartLeadsToThePrompt()
    {
        using var terminal = Space.Terminal("--emacs", "--eval", "(define x 5)", "(car x)", "(exit 1)");
        terminal.Expect("^Exception in car");
        terminal.Enter("(exit x)");
        Assert.That(terminal.ExitStatus(), Is.EqualTo(5));
    }
}
