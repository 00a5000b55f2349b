namespace Sickle.Tests.EndToEnd;

public class ChezAliasTests : ToolFixture
{
    [TestCase("(fx< x y)", "(#%fx<? x.1 y.2)")]
    [TestCase("(fl>= x y)", "(#%fl>=? x.1 y.2)")]
    [TestCase("(char=? x y)", "(#%char=? x.1 y.2)")]
    [TestCase("(fx+ x y 1)", "(#%fx+ (#%fx+ x.1 y.2) 1)")]
    [TestCase("(logand x y)", "(#%bitwise-and x.1 y.2)")]
    [TestCase("(1+ x)", "(#%+ x.1 1)")]
    public void ACallCompilesAsItsStandardTwin(string call, string expected)
    {
        Space.Write("a.sps", $"#!chezscheme\n(import (chezscheme)) (display (lambda (x y) {call}))");
        Assert.That(Space.Sickle("expand", "--after", "Simplify", "a.sps").Output, Does.Contain(expected));
    }

    [TestCase("((record-predicate type) x)", "(#%$record-instance? x.1")]
    [TestCase("((record-accessor type 0) x)", "(#%$record-ref x.1")]
    [TestCase("(set-left! x 1)", "(#%$record-set! x.1")]
    public void TheProceduresOfAConstantRecordTypeAreInline(string call, string expected)
    {
        Space.Write("a.sps", $"""
            (import (chezscheme))
            (define-syntax node (lambda (form) #`'#,(make-record-type "node" '(left))))
            (define type (node))
            (define set-left! (record-mutator type 0))
            (display (lambda (x) {call}))
            """);
        Assert.That(
            Space.Sickle("expand", "--after", "Simplify", "a.sps").Output.Split("#%display")[^1],
            Does.Contain(expected));
    }
}
