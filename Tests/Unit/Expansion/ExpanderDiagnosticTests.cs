namespace Sickle.Tests.Unit.Expansion;

/// <summary>Each case has one diagnostic, whose span is marked with « and ».</summary>
public class ExpanderDiagnosticTests
{
    private const string Exporter = "(library (a (1)) (export x) (import (core)) (define x 1))";

    [TestCase("(«lamda» (x) x)", "SCK2001: 'lamda' is not bound; did you mean 'lambda'?")]
    [TestCase("(«define-record» point (x)) (make-point 1)", "SCK2001")]
    [TestCase("(lambda (a «a») a)", "SCK2002")]
    [TestCase("(define a 1) (define «a» 2)", "SCK2003")]
    [TestCase("(define «car» 1)", "SCK2004: 'car' is imported from (core)")]
    [TestCase("(set! «car» 1)", "SCK2005")]
    [TestCase("(set! «if» 1)", "SCK2007")]
    [TestCase("(list «if»)", "SCK2008")]
    [TestCase("(define a 1) (define-syntax m (lambda (x) «a»)) (m)", "SCK2009")]
    [TestCase("(define-syntax m (lambda (x) #'x)) «(m)»", "SCK2010")]
    [TestCase("(syntax-case 1 () [a «a»])", "SCK2011")]
    [TestCase("(define-syntax m «m»)", "SCK2012")]
    [TestCase("(list) «(import (a))»", "SCK2028")]
    [TestCase("«(if 1)»", "SCK3001: this 'if' lacks a consequent; expected (if test consequent [alternative])")]
    [TestCase("(define a 1 «2») a", "SCK3001: this 'define' has too many parts")]
    [TestCase("(let («a») a)", "SCK3002: expected a binding (name value), but found 'a'")]
    [TestCase("(list «()»)", "SCK3003")]
    [TestCase("«(list . 1)»", "SCK3004")]
    [TestCase("(list «(define a 1)»)", "SCK3005")]
    [TestCase("(let () 1 «(define a 1)» a)", "SCK3006")]
    [TestCase("«(let () (define a 1))»", "SCK3007")]
    [TestCase("(list «...»)", "SCK3008")]
    [TestCase("(define-syntax m (lambda (x) (list #'quote car))) «(m)»", "SCK3009")]
    [TestCase("(cond-expand «[else]» [r7rs])", "SCK3011")]
    [TestCase("(list) «(library (b))»", "SCK3012")]
    [TestCase(
        "(define-syntax m (syntax-rules () [(_) 0] [(_ (a b) ...) 1])) (m (1 2) «(3)»)",
        "SCK3101: this use of 'm' matches none of its patterns: (3) has too few parts; expected (m) or (m (a b) ...)")]
    [TestCase(
        "(define-syntax m (lambda (x) (syntax-case x () [(_ a) (syntax-violation #f \"bad\" x #'a)]))) (m «1»)",
        "SCK3102: m: bad: 1")]
    [TestCase(
        "(define-syntax m (lambda (x) (error 'w \"no\"))) «(m)»",
        "SCK3103: the transformer of 'm' failed: w: no")]
    [TestCase("(define-syntax m «1») (m)", "SCK3104")]
    [TestCase("(define-syntax m (syntax-rules () [(_ a) (syntax-error \"bad\" m a)])) (m «1»)", "SCK3105: bad: m 1")]
    [TestCase("(syntax-rules () [(_ («...»)) 1])", "SCK3106")]
    [TestCase("(syntax-rules () [(_ a ... b «...») 1])", "SCK3107")]
    [TestCase("(syntax-rules () [(_ a «a») 1])", "SCK3108")]
    [TestCase("(syntax-rules () [(_ a ...) «a»])", "SCK3109")]
    [TestCase("(syntax-rules () [(_ a) («a» ...)])", "SCK3110")]
    [TestCase("(syntax-case 1 («_»))", "SCK3111")]
    [TestCase("(define-syntax m (lambda (x) (values 1 2))) «(m)»", "SCK3112")]
    public void ReportsInProgram(string body, string expected) => Reports($"(import (core)) {body}", expected);

    [TestCase($"{Exporter} (import (core)) (list «x»)", "SCK2001: 'x' is not bound; add (a) to the imports")]
    [TestCase("(library (a) (export x) (import (core)) (define x 1) (set! «x» 2))", "SCK2006")]
    [TestCase("«(list)»", "SCK2020")]
    [TestCase("(import (only (core) «lamda»)) (lambda)", "SCK2021: 'lamda' is not exported by (core); did you mean")]
    [TestCase($"{Exporter} (import (core) «(rename (a) (x car))») car", "SCK2022")]
    [TestCase("(import (rename (core) (car «cdr»)))", "SCK2023")]
    [TestCase($"{Exporter} (import (a «(2)»))", "SCK2024")]
    [TestCase($"{Exporter} (import (core) «(a)») car", "SCK2025")]
    [TestCase("(library (a) (export «x») (import))", "SCK2026")]
    [TestCase("(library (a) (export car (rename (cdr «car»))) (import (core)))", "SCK2027")]
    [TestCase("(import «(nowhere)») (f x)", "MISSING")]
    public void Reports(string marked, string expected)
    {
        var host = new FakeHost();
        host.Expand(marked.Replace("«", "").Replace("»", ""));
        Assert.That(host.Diagnostics.Items, Has.Count.EqualTo(1), string.Join('\n', host.Diagnostics.Items));
        var found = host.Diagnostics.Items[0];
        Assert.That(found.ToString(), Does.Contain(expected));
        Assert.That((found.At.Column, found.At.EndColumn), Is.EqualTo((marked.IndexOf('«') + 1, marked.IndexOf('»'))));
    }

    [Test]
    public void ReportsSeveralErrorsInOneRun()
    {
        var host = new FakeHost();
        host.Expand("(import (core)) (define (f) (list (if) qqq)) (zzz (quote))");
        Assert.That(
            host.Diagnostics.Items.Select(item => item.Code), Is.EqualTo(["SCK3001", "SCK2001", "SCK2001", "SCK3001"]));
    }
}
