namespace Sickle.Tests.EndToEnd;

/// <summary>What Chez Scheme's syntax keeps across assemblies, files and calls of <c>eval</c>.</summary>
public class ModuleTests : ToolFixture
{
    private const string Units = """
        (library (acme units)
          (export scale metre look-up unit register! registered origin twice (rename (car first)))
          (import (chezscheme))
          (export late (import (only scale factor)))
          (module scale (factor scaled peek)
            (define secret 'kept)
            (define factor 100)
            (define-syntax scaled (syntax-rules () [(_ e) (* factor e)]))
            (define-syntax peek (lambda (form) (datum->syntax #'here (string->symbol "secret")))))
          (define unit)
          (define metre 1)
          (define-property metre unit (list 'length))
          (define-property car unit 'pairs)
          (define-syntax look-up
            (lambda (form)
              (lambda (lookup)
                (syntax-case form () [(k name ...) #`'#,(datum->syntax #'k (apply lookup #'(name ...)))]))))
          (define-syntax origin (make-compile-time-value (cons 0 0)))
          (meta define names (list 'first))
          (meta define (twice x) (* 2 x))
          (meta define ignored (set! names (cons 'second names)))
          (define-syntax register!
            (lambda (form) (syntax-case form () [(_ name) (begin (set! names (cons (datum name) names)) #'(begin))])))
          (define-syntax registered (lambda (form) #`'#,(datum->syntax #'here names)))
          (define (late) (import (acme late)) value))
        """;

    [TestCase(true)]
    [TestCase(false)]
    public void CompileTimeDefinitionsReachOtherUnits(bool isCompiledApart)
    {
        Space.Write("lib/acme/units.sls", Units);
        Space.Write(
            "lib/acme/late.sls", "(library (acme late) (export value) (import (rnrs)) (define value (list 7)))");
        Space.Write("a.sps", """
            (import (chezscheme) (acme units))
            (register! third)
            (define-syntax four (lambda (form) (twice 2)))
            (write (list (let () (import scale) (list (scaled 2) (peek))) factor (late) (four) (registered)
                         (look-up metre unit) (look-up first unit) (look-up car unit) (look-up origin)))
            """);
        if (isCompiledApart)
        {
            Space.Build("lib", "-o", "out/Units.dll");
        }

        AssertPrints(
            Space.Sickle(["run", .. (string[])(isCompiledApart ? ["-r", "out/Units.dll"] : ["-L", "lib"]), "a.sps"]),
            "((200 kept) 100 (7) 4 (third second first) (length) pairs #f (0 . 0))");
    }

    [Test]
    public void AQuotedRecordKeepsItsTypeAndItsCycles()
    {
        Space.Write("lib/node.sls", """
            (library (node) (export make-node node-next node-next-set!) (import (rnrs))
              (define-record-type node (nongenerative) (fields (mutable next))))
            """);
        Space.Write("lib/ring.sls", """
            (library (ring) (export ring) (import (rnrs) (node))
              (define-syntax made (lambda (form) (let ([n (make-node #f)]) (node-next-set! n n) #`'#,n)))
              (define ring (made)))
            """);
        Space.Write("a.sps", "(import (rnrs) (node) (ring)) (write (eq? ring (node-next ring)))");
        Space.Build("lib", "-o", "out/Ring.dll");
        AssertPrints(Space.Sickle("run", "-r", "out/Ring.dll", "a.sps"), "#t");
    }

    [Test]
    public void IncludeLooksBesideTheFileAndThenInTheSourceDirectories()
    {
        Space.Write("src/near.ss", "(define near 1)");
        Space.Write("far.ss", "(define far 2)");
        Space.Write(
            "src/a.sps", """(import (chezscheme)) (include "near.ss") (include "far.ss") (write (+ near far))""");
        AssertPrints(Space.Sickle("run", "src/a.sps"), "3");
    }

    [Test]
    public void TheTopLevelKeepsModulesAndLibraries()
    {
        Space.Write("a.sps", """
            (import (chezscheme))
            (for-each eval
              '((module m (x bump) (define x 1) (define (bump) (set! x (+ x 1))) (bump))
                (import m) (bump) (write x) (define x 'own) (bump) (write (list x (let () (import m) x)))
                (meta define base 10) (define-syntax ten (lambda (form) base)) (write (ten))
                (library (shelf) (export item) (import (rnrs)) (define item (list 'old)))
                (library (user) (export seen) (import (rnrs) (shelf)) (define (seen) item))
                (begin (library (shelf) (export item) (import (rnrs)) (define item (list 'new)))
                       (import (shelf) (user)))
                (write (list item (seen)))
                (top-level-program (import (rnrs) (shelf)) (write item))))
            """);
        AssertPrints(Space.Sickle("run", "a.sps"), "3(own 4)10((new) (old))(new)");
    }

    [TestCase("(import car)", "1,30,1,33", "SCK2030")]
    [TestCase("(module (a))", "1,31,1,32", "SCK2031")]
    [TestCase("(export car)", "1,22,1,34", "SCK2032")]
    [TestCase("(import (drop-prefix ieee x))", "1,48,1,49", "SCK2033")]
    [TestCase("(let () (import-only ieee) assp)", "1,49,1,53", "SCK2034")]
    [TestCase("(meta define a 1) a", "1,40,1,41", "SCK2035")]
    [TestCase("($primitive if)", "1,34,1,36", "SCK2036")]
    public void AMistakeIsPlaced(string body, string span, string code)
    {
        Space.Write("a.sps", $"(import (chezscheme)){body}");
        AssertRefused(Space.Sickle("build", "a.sps", "-o", "A.dll"), 1, $@"a\.sps\({span}\): error {code}");
    }
}
