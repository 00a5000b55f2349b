namespace Sickle.Tests.Unit.Diagnostics;

/// <summary>The span, marked with « and », and the text of diagnostics against the real standard libraries.</summary>
public class MessageTests : ProjectFixture
{
    [TestCase("«(cond)»", "SCK3101: this use of 'cond' matches none of its patterns: it has too few parts")]
    [TestCase("(cond «car»)", "SCK3105: a cond clause must be (test expression ...)")]
    [TestCase("(cond «(else 1)» (car 2))", "SCK3105: the else clause must be the last")]
    [TestCase("(cond «(car => 1 2)»)", "SCK3105: => must be followed by exactly one expression")]
    [TestCase("(case 1 «(1 2)»)", "SCK3105: a case clause must be ((datum ...) expression ...)")]
    [TestCase("«(when car)»", "it has too few parts; expected (when test expression1 expression2 ...)")]
    [TestCase("«(and . car)»", "it is not a proper list")]
    [TestCase("(assert 1 «2»)", "2 is a part too many; expected (assert test)")]
    [TestCase("(do («(i)») (#t))", "(i) has too few parts")]
    [TestCase("(do («(i 0 1 2)») (#t))", "SCK3105: a do binding must be")]
    [TestCase("(let* («x») x)", "'x' is not a list")]
    [TestCase("(let-values («(x)») x)", "too few parts; expected (let-values ((formals init) ...) body1 body2 ...)")]
    [TestCase("(guard «e» 1)", "'e' is not a list; expected (guard (variable")]
    [TestCase("`«,@car»", "SCK3102: quasiquote: unquote-splicing must be an element of a list or vector")]
    [TestCase("«(endianness)»", "expected (endianness big) or (endianness little)")]
    [TestCase("(buffer-mode «all»)", "SCK3102: buffer-mode: not one of the symbols none line block")]
    [TestCase("«(define-enumeration c)»", "expected (define-enumeration type-name (symbol ...) constructor)")]
    [TestCase(
        "(define-record-type p «(field x)») (make-p 1)", "SCK3102: define-record-type: expected a fields, parent")]
    [TestCase("(define-record-type p (fields «(mutable)»))", "expected (mutable name) or")]
    [TestCase("(define-record-type p (parent «car»))", "not the name of a record type")]
    [TestCase("«(define-condition-type &a)»", "expected (define-condition-type name supertype")]
    [TestCase("(«dispaly» 1)", "error SCK2001: 'dispaly' is not bound; did you mean 'display'?")]
    [TestCase("(«set-car!» 1 2)", "add (rnrs mutable-pairs) to the imports")]
    [TestCase("«(car 1 2)»", "warning SCK4001: 'car' takes 1 argument, but this call gives it 2")]
    [TestCase("(define (f a . b) a) «(f)»", "warning SCK4001: 'f' takes at least 1 argument")]
    [TestCase(
        "(define-syntax m (lambda (x) (exit 3))) «(m)»", "SCK3103: the transformer of 'm' failed: it called exit")]
    public void InR6rsProgram(string body, string expected) =>
        Project.AssertMarked($"(import (rnrs)) {body}", expected);

    [TestCase("(define-values (a «1») (values 1 2))", "SCK3002")]
    [TestCase("(define-record-type p (make «z») p? (x p-x))", "not a field of this record type")]
    [TestCase("(parameterize («car») 1)", "'car' is not a list")]
    [TestCase("(«char-upcase» #\\a)", "add (scheme char) to the imports")]
    [TestCase("(«open-input-file» \"f\")", "add (scheme file) to the imports")]
    [TestCase("(include «\"absent.scm\"»)", "SCK2055: cannot read 'absent.scm': there is no such file")]
    [TestCase("(include «\"./a.sps\"»)", "SCK3010")]
    [TestCase("(syntax-rules () [«(_ . #0=(1 . #0#))» 1])", "SCK3113")]
    public void InR7rsProgram(string body, string expected) =>
        Project.AssertMarked($"(import (scheme base)) {body}", expected);

    [TestCase("(import (rnrs base)) («char-upcase» #\\a)", "add (rnrs unicode) to the imports")]
    [TestCase("(import (rnrs) «(rnrs eval)») car", "warning SCK2025: nothing imported from (rnrs eval) is used")]
    [TestCase("(import «(rnrs list)»)", "SCK2050: library (rnrs list) was not found; did you mean (rnrs lists)?")]
    [TestCase("(import «(far away)»)", "SCK2050: library (far away) was not found; looked for far/away{.sickle.sls,")]
    [TestCase("(import «(sickle internal core)»)", "SCK2054: library (sickle internal core) is private to Sickle")]
    [TestCase("(library (a) (export) (import)) «(library (a) (export) (import))»", "SCK2053: library (a) is already")]
    [TestCase(
        "«(library (rnrs lists) (export) (import))»", "warning SCK2053: library (rnrs lists) is already defined by")]
    [TestCase("(import (rnrs)) «(»car", "SCK1001")]
    public void InFile(string marked, string expected) => Project.AssertMarked(marked, expected);

    [TestCase(
        "(eval '(library (a) (export) (import)) (environment '(scheme base)))", "a library cannot be defined here")]
    [TestCase("(eval '(define-library (a) (export)) (interaction-environment))", "a library cannot be defined here")]
    [TestCase("(environment '(sickle internal core))", "is private to Sickle")]
    [TestCase("(eval '(import (sickle internal lists)) (interaction-environment))", "is private to Sickle")]
    public void UnderEval(string call, string expected)
    {
        Project.Write("a.sps", $"(import (scheme base) (scheme eval) (scheme repl)) {call}");
        Assert.That(() => Project.Run("a.sps"), Throws.TypeOf<SchemeException>().With.Message.Contains(expected));
    }

    [Test]
    public void NamesInputsThatMakeNoAssembly()
    {
        Project.Write("a.sps", "(import (rnrs base)) car");
        Project.Write("b.sps", "(import (rnrs base)) car");
        Project.Write("empty/notes.txt", "");
        Assert.That(Project.Only("a.sps b.sps"), Does.StartWith("b.sps: error SCK2056: 'a.sps' is a program too"));
        Assert.That(Project.Only("empty"), Is.EqualTo("empty: error SCK2057: there is no library or program here"));
    }
}
