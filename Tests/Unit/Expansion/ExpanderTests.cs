using Sickle.Compiler.Expansion;
using Sickle.Values;

namespace Sickle.Tests.Unit.Expansion;

public class ExpanderTests
{
    private const string Or = """
        (define-syntax or
          (syntax-rules () [(_) #f] [(_ e) e] [(_ e more ...) (let ([t e]) (if t t (or more ...)))]))
        """;

    [TestCase($"{Or} (let ([t 5] [if list]) (or #f t))", "5")]
    [TestCase("(let f ([l '(1 2)] [r '()]) (if (null? l) r (f (cdr l) (cons (car l) r))))", "(2 1)")]
    [TestCase("(define f 1) (let f ([x f]) x)", "1")]
    [TestCase("((case-lambda [(a) 1] [(a . r) r]) 1 2 3)", "(2 3)")]
    [TestCase("(let ([g (lambda () 1)]) g)", "#<procedure g>")]
    [TestCase(
        "(define-syntax m (syntax-rules () [(_ x) (begin (define t 1) (define x t))])) (m a) (m t) (list a t)",
        "(1 1)")]
    [TestCase("(let () (let-syntax ([m (syntax-rules () [(_) 1])]) (define a (m))) a)", "1")]
    [TestCase("(let ([a 1]) (r7rs:let-syntax () (define a 2) a) a)", "1")]
    [TestCase(
        "(define-syntax m (syntax-rules () [(_ (a b ...) ... z . r) '((b ... a) ... #(z r))])) (m (1 2) (3) 4 . 5)",
        "((2 1) (3) #(4 5))")]
    [TestCase("(define-syntax m (syntax-rules () [(_ x ...) '((x x ...) ...)])) (m 1 2)", "((1 1 2) (2 1 2))")]
    [TestCase(
        "(define-syntax m (syntax-rules () [(_ #(x ...) ...) '(x ... ... (... ...))])) (m #(1) #(2 3))",
        "(1 2 3 ...)")]
    [TestCase(
        "(define-syntax m (syntax-rules ::: (_) [(m _ x :::) '(x ::: ...)] [(m . r) 0])) (list (m _ 1) (m 2))",
        "((1 ...) 0)")]
    [TestCase(
        "(define-syntax m (syntax-rules (if) [(_ if) 1] [(_ x) 2])) (list (m if) (let ([if 0]) (m if)))",
        "(1 2)")]
    [TestCase("(define-syntax m (lambda (x) (syntax-case x () [(_ e) #'(let ([t 1]) e)]))) (let ([t 2]) (m t))", "2")]
    [TestCase(
        "(define-syntax m (lambda (x) (syntax-case x () [(k) (datum->syntax #'k 'it)]))) (let ([it 3]) (m))",
        "3")]
    [TestCase(
        "(define p 0) (define-syntax v (make-variable-transformer (lambda (x) (syntax-case x "
        + "(set!) [(set! _ e) #'(set! p e)] [_ #'p])))) (set! v 4) v",
        "4")]
    [TestCase("(syntax-case '(1 2 3) () [(a) 0] [(a b ...) (pair? #'a) 1] [(a b ...) #'(b ... a)])", "(2 3 1)")]
    [TestCase(
        "(define-syntax m (lambda (x) (syntax-case (generate-temporaries '(1 2)) () [(a b) #'(let ([a 1] [b 2]) "
        + "(list a b))]))) (m)",
        "(1 2)")]
    [TestCase(
        "(define a 7) (define-syntax s ($static a)) (define-syntax m (lambda (x) ($static-value #'s))) (let "
        + "([a 0]) (m))",
        "7")]
    [TestCase("(cond-expand [(or no (not sickle)) 1] [(and r7rs (library (core))) (define a 2)] [else 3]) a", "2")]
    [TestCase("(syntax->datum #'(a #0=(b . #0#)))", "(a #0=(b . #0#))")]
    public void ExpandsHygienically(string body, string expected) =>
        Assert.That(new FakeHost().Run($"(import (core)) {body}"), Is.EqualTo(expected));

    [TestCase(
        $"(library (a (1 2)) (export (rename (or either))) (import (core)) {Or}) (import (core) (prefix (a (1 "
        + "(>= 2))) a:)) (let ([t 1]) (a:either #f t))",
        "1")]
    [TestCase(
        "(library (a) (export m) (import (core)) (let-syntax ([h (syntax-rules () [(_) 1])]) (define-syntax m "
        + "(syntax-rules () [(_) (h)])))) (import (a)) (m)",
        "1")]
    [TestCase(
        "(library (a) (export m) (import (core)) (define-syntax d (syntax-rules () [(_ m) (begin (define t 1) "
        + "(define-syntax m (syntax-rules () [(_) t])))])) (d m) (define t 2)) (import (a)) (m)",
        "1")]
    [TestCase(
        "(library (a) (export s) (import (core)) (define hidden 8) (define-syntax s ($static here))) (import (a) "
        + "(core)) (define-syntax m (lambda (x) (datum->syntax ($static-value #'s) '(list hidden)))) (m)",
        "(8)")]
    [TestCase("(library (a) (export (import (only (core) list))) (import)) (import (for (a) run)) (list 1)", "(1)")]
    [TestCase(
        "(define-library (a 1) (export (rename x y)) (cond-expand (r7rs (import (core)))) (begin (define x 1) "
        + "(set! x 2))) (import (a 1)) y",
        "2")]
    [TestCase("(import (scheme base)) (define a 1) (define b a) (define a 2) (list a b)", "(2 1)")]
    [TestCase(
        "(import (scheme base)) (define old car) (define (f) (car 0)) (define (car x) 5) (list (old '(1)) (f))",
        "(1 5)")]
    [TestCase(
        "(import (scheme base)) (define-syntax m (syntax-rules () [(_) 1])) (define a (m)) (define (m) 2) (list a "
        + "(m))",
        "(1 2)")]
    public void LinksLibraries(string text, string expected) =>
        Assert.That(new FakeHost().Run(text), Is.EqualTo(expected));

    [Test]
    public void IncludesFiles()
    {
        var host = new FakeHost { Files = { ["a"] = "(DEFINE X 1)", ["self"] = "(include \"self\")" } };
        Assert.That(host.Run("(import (core)) (include-ci \"a\") x"), Is.EqualTo("1"));
        Assert.That(host.Run("(import (core)) (include \"self\")"), Does.Contain("SCK3010"));
    }

    [Test]
    public void MutableEnvironmentKeepsDefinitions()
    {
        var host = new FakeHost();
        var environment = EvalEnvironment.Create(FakeHost.Read("((core))")[0].ToDatum(), isMutable: true, host);
        var session = FakeHost.Read("""
            (define (f) (g)) (define (g) 1) (f) (define (g) 2) (f) (define car (if)) (car '(3))
            (define car (list car)) (pair? car) (import (only (core) car)) (car '(4))
            """);
        var results = session
            .Select(form => environment.Expand(form.ToDatum(), host))
            .Select(code => code is null ? Symbol.Named("error") : host.Evaluate(code))
            .Where(result => !result.IsVoid);
        Assert.That(string.Join(' ', results), Is.EqualTo("1 2 error 3 #t 4"));
    }

    [Test]
    public void ImmutableEnvironmentRefusesDefinitions()
    {
        var host = new FakeHost();
        var environment = EvalEnvironment.Create(FakeHost.Read("((core))")[0].ToDatum(), isMutable: false, host);
        Assert.That(environment.Expand(FakeHost.Read("(define a 1)")[0].ToDatum(), host), Is.Null);
        Assert.That(
            Conditions.Condition.Has(host.Diagnostics.Items[0].Payload.Value, Conditions.ConditionTypes.Syntax));
    }

    [TestCase("(let ([x 1]) ", "x", ")", 9_000)]
    [TestCase("(list ", "1", ")", 19_000)]
    [TestCase("(or #f ", "1", ")", 5_000)]
    public void AcceptsDeepNesting(string open, string middle, string close, int depth)
    {
        var nest = string.Concat([.. Enumerable.Repeat(open, depth), middle, .. Enumerable.Repeat(close, depth)]);
        Assert.That(new FakeHost().Expand($"(import (core)) {Or} {nest}"), Is.Not.Null);
    }

    [Test]
    public void AcceptsDeepPatternsAndTemplates()
    {
        static string Nest(string core) => $"{new string('(', 19_000)}{core}{new string(')', 19_000)}";
        var macro = $"(define-syntax m (syntax-rules () [(_ {Nest("x")}) '{Nest("x x")}]))";
        Assert.That(new FakeHost().Run($"(import (core)) {macro} (m {Nest("1")})"), Is.EqualTo(Nest("1 1")));
    }

    [Test]
    public void AcceptsLongRecursiveMacroUse() => Assert.That(
        new FakeHost().Expand($"(import (core)) {Or} (or {string.Concat(Enumerable.Repeat("car ", 5_000))})"),
        Is.Not.Null);

    [TestCase("(syntax-rules () [(_ x) (m x)])", "SCK3901")]
    [TestCase("(syntax-rules () [(_ x) (list (m x))])", "SCK3902")]
    [TestCase("(syntax-rules () [(_ x ...) (m x ... x ...)])", "SCK3901")]
    [TestCase("(syntax-rules () [(_ x) (begin (define t 1) (m x))])", "SCK3901")]
    [TestCase("(lambda (x) (syntax-case x () [(_ x ...) #'(m 1 x ...)]))", "SCK3901")]
    public void RefusesRunawayMacro(string transformer, string code) => Assert.That(
        new FakeHost { WorkAllowance = 2_000_000 }.Run($"(import (core)) (define-syntax m {transformer}) (m 1)"),
        Does.Contain($"{code}: the expansion of 'm'"));
}
