namespace Sickle.Tests.EndToEnd;

/// <summary>The REPL with its input piped, and its command line.</summary>
public class ReplTests : ToolFixture
{
    [TestCase("(define (f) (g)) (define (g) 1) (f) (define (g) 2) (f)", "1", "2")]
    [TestCase("(define (f) (sort 1)) (define (sort x) 'mine) (f)", "mine")]
    [TestCase("(define (f) (sort 1)) (define sort (begin 0 -)) (f)", "-1")]
    [TestCase("(define (f) (sort 1)) (set! f (lambda () 'set)) (define (sort x) x) (f)", "set")]
    [TestCase("(define (f) (cond [#f 1] [else 2])) (define (if . x) 'mine) (f)", "2")]
    [TestCase("(define (f) (remove 1 '(1 2))) (import (mit lists)) (f)", "(2)")]
    [TestCase("(define (f) (string-head \"ab\" 1)) (import (mit strings)) (f)", "\"a\"")]
    [TestCase("(list 1) (eq? #@1 '#@1) (eq? #@1 (car '(#@1))) `(#@1 ,(car #@1))", "(1)", "#t", "#t", "((1) 1)")]
    [TestCase("(values 'a #(b)) (values) (if #f #f) (iota 2 5)", "a", "#(b)", "(5 6)")]
    [TestCase("(use-modules (srfi srfi-1) ((srfi srfi-1) #:select ((first . hd)) #:prefix s:)) (s:hd '(1))", "1")]
    [TestCase("(library (a) (export x) (import (rnrs)) (define x 1)) (import (a)) x", "1")]
    [TestCase("(define-library (a) (export x) (import (scheme base)) (begin (define x 1))) (import (a)) x", "1")]
    [TestCase("1.5 2.5 #\\a #\\b (list #@2 #@4)", "1.5", "2.5", "#\\a", "#\\b", "(2.5 #\\b)")]
    [TestCase("(read) word", "word")]
    [TestCase("(get-line (current-input-port))\nnext", "\"next\"")]
    [TestCase("(eq? (interaction-environment) user-initial-environment)", "#t")]
    public void ResultsAreNumbered(string input, params string[] results)
    {
        Space.Input = input;
        AssertPrints(
            Space.Sickle("repl", "-q"), string.Concat(results.Select((result, i) => $";Value {i + 1}: {result}\n")));
    }

    [Test]
    public void ErrorsDoNotEndTheSession()
    {
        Space.Input = "(define x 1)\n) 2\n#@7\n(let ([y]) y)\n(car x)\n(display x)\nx\n";
        var outcome = Space.Sickle();
        Assert.That((outcome.Status, outcome.Output), Is.EqualTo((0, "> > > > > > 1\n> ;Value 1: 1\n> \n")));
        Assert.That(outcome.Errors, Does.Match("(?s)nothing to close.*number 7.*let.*car"));
    }

    [Test]
    public void ProceduresKeepTheirSource()
    {
        Space.Input = "(define (adder n) (lambda (x) (+ x n))) (pp adder) (pp (adder 1))";
        AssertPrints(
            Space.Sickle("repl", "-q"), "(named-lambda (adder n) (lambda (x) (+ x n)))\n(lambda (x) (+ x n))\n");
    }

    [Test]
    public void TheInitFileAndActionsRunInOrder()
    {
        Space.Write("a.scm", "(display 'a)");
        Space.Write("b.scm", "(display 'b)");
        AssertPrints(Space.Sickle("--load", "a", "b.scm", "-eval", "(display 1)", "(exit)"), "ab1");
        Assume.That(OperatingSystem.IsWindows(), Is.False, "the home folder cannot be moved");
        Space.Write(".scheme.init", "(display 'init)");
        AssertPrints(Space.Sickle("--eval", "(exit)"), "init");
        AssertPrints(Space.Sickle("--nocore", "--no-init-file", "--eval", "(exit)"), "");
    }

    [Test]
    public void LibrariesAndBandsAreFound()
    {
        Space.Write("lib/acme/shapes.sls", Shapes);
        const string Use = "(display (twice (area 3 7))) (exit)";
        AssertPrints(Space.Sickle("--library", "lib", "--eval", "(import (acme shapes))", Use), "42");
        Space.Build("lib", "-o", "out/Shapes.dll");
        AssertPrints(Space.Sickle("--band", "out/Shapes.dll", "--eval", Use), "42");
        (Space.Variables["MITSCHEME_LIBRARY_PATH"], Space.Variables["MITSCHEME_COMPILER_BAND"]) = ("out", "Shapes.dll");
        AssertPrints(Space.Sickle("--compiler", "--eval", Use), "42");
    }

    [Test]
    public void OptionsAreSummarisedOrDisowned()
    {
        Space.Variables["MITSCHEME_LARGE_HEAP"] = "9000";
        var outcome = Space.Sickle("--large", "--constant", "5", "--edwin", "--option-summary", "-q");
        Assert.That(outcome.Status, Is.Zero);
        Assert.That(outcome.Errors, Does.Match("(?s)--constant 5 has no meaning.*--edwin has no.*heap: 9000 blocks"));
    }

    [TestCase("--load|absent.scm", 70, "absent.scm")]
    [TestCase("--eval|(car 1)|(exit)", 70, "car")]
    [TestCase("--stack|10|--eval|(let f ([n 1000000]) (if (= n 0) 0 (+ 1 (f (- n 1)))))", 70, "10240 frames.*--stack")]
    [TestCase("--heap|100|--eval|(let f ([all '()]) (f (cons 1 all)))", 70, "out of memory")]
    [TestCase("--heap|many", 2, "--heap.*'many'")]
    [TestCase("--band|absent.dll", 2, "absent.dll")]
    [TestCase("--load", 2, "--load needs a value")]
    [TestCase("repl|--fast", 2, "--fast")]
    public void FaultsAreNamed(string arguments, int status, string named) =>
        AssertRefused(Space.Sickle(arguments.Split('|')), status, named);

    [TestCase("(import (scheme write) (scheme process-context))")]
    [TestCase("(use-modules (srfi srfi-1))")]
    public void AScriptRunsWithItsArguments(string start)
    {
        Space.Write("tool", $"#!/usr/bin/env sickle\n{start} (write (command-line))");
        AssertPrints(Space.Sickle("tool", "--load", "x"), """("tool" "--load" "x")""");
    }
}
