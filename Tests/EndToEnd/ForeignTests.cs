namespace Sickle.Tests.EndToEnd;

public sealed class ForeignTests : ToolFixture
{
    private const string LoadC = """(load-shared-object (if (= (foreign-sizeof 'long) 4) "msvcrt.dll" #f))""";

    [Test]
    public void ABuiltProgramUsesALibrarysTypesAndLeavesFromACallback()
    {
        Space.Write("sorting.sls", $"""
            (library (sorting)
              (export entry order qsort)
              (import (chezscheme))
              (define-ftype key (struct [rank int]))
              (define-ftype [entry (struct [weight double] [key key])] [order (function ((* entry) (* entry)) int)])
              (define qsort (begin {LoadC} (foreign-procedure "qsort" ((* entry) size_t size_t (* order)) void))))
            """);
        Space.Write("main.sps", """
            (import (chezscheme) (sorting))
            (define entries (make-ftype-pointer entry (foreign-alloc (* 2 (ftype-sizeof entry)))))
            (define (rank e) (ftype-ref entry (key rank) e))
            (define (sort-by compare) (qsort entries 2 (ftype-sizeof entry) (make-ftype-pointer order compare)))
            (ftype-set! entry (key rank) entries 0 9)
            (ftype-set! entry (key rank) entries 1 4)
            (sort-by (lambda (a b) (- (rank a) (rank b))))
            (display (rank entries))
            (dynamic-wind void (lambda () (sort-by (lambda (a b) (exit 7)))) (lambda () (display " left")))
            """);
        Space.Build("main.sps", "-L", ".", "-o", "out/Main.dll");
        Assert.That(Space.Dotnet("out/Main.dll"), Is.EqualTo(new Outcome(7, "4 left")));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void AnErrorOnAThreadOfCsOwnIsReported()
    {
        Space.Write("main.sps", $"""
            (import (chezscheme))
            {LoadC}
            (define-ftype start (function (iptr) iptr))
            (define (on-thread procedure)
              (let ([cell (foreign-alloc 8)])
                ((foreign-procedure "pthread_create" (void* void* (* start) iptr) int)
                 cell 0 (make-ftype-pointer start procedure) 20)
                ((foreign-procedure "pthread_join" (void* void*) int) (foreign-ref 'void* cell 0) cell)
                (foreign-ref 'iptr cell 0)))
            (display (list (on-thread add1) (on-thread car)))
            """);
        var outcome = Space.Sickle("run", "main.sps");
        Assert.That((outcome.Status, outcome.Output), Is.EqualTo((0, "(21 0)")));
        Assert.That(outcome.Errors, Does.StartWith("error in a foreign callable: car"));
    }
}
