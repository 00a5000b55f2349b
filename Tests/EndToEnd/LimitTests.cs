namespace Sickle.Tests.EndToEnd;

/// <summary>The limits that belong to a process, set low so that the tests are quick.</summary>
public class LimitTests : ToolFixture
{
    private const string Try = """
        (import (rnrs))
        (define (try thunk)
          (display (guard (c [(implementation-restriction-violation? c) (condition-message c)]) (thunk)))
          (newline))
        """;

    [Test]
    public void RecursionLimitIsSettableAndCatchable()
    {
        Space.Variables["SICKLE_RECURSION_LIMIT"] = "1000000";
        Space.Write("a.sps", Try + """
            (define (depth n) (if (= n 0) 0 (+ 1 (depth (- n 1)))))
            (try (lambda () (depth -1)))
            (try (lambda () (depth 900000)))
            """);
        AssertPrints(
            Space.Sickle("run", "a.sps"),
            "recursion is deeper than the limit of 1000000 frames (SICKLE_RECURSION_LIMIT sets it)\n900000\n");
    }

    [Test]
    public void RunningOutOfMemoryIsCatchable()
    {
        Space.Variables["DOTNET_GCHeapHardLimit"] = "0x10000000";
        Space.Write("a.sps", Try + """
            (try (lambda () (make-vector 100000000000)))
            (try (lambda () (let grow ([items '()]) (if (eq? items 'never) items (grow (cons 1 items))))))
            (try (lambda () (length (vector->list (make-vector 1000000)))))
            """);
        AssertPrints(Space.Sickle("run", "a.sps"), "length is too large to allocate\nout of memory\n1000000\n");
    }

    [Test]
    public void EndlessTransformersAreStopped()
    {
        Space.Variables["SICKLE_MACRO_SECONDS"] = "1";
        Space.Variables["SICKLE_RECURSION_LIMIT"] = "100000";
        Space.Write("a.sps", """
            (import (rnrs))
            (define-syntax deep (lambda (form) (let down () (cons 1 (+ 1 (down))))))
            (define-syntax spin (lambda (form) (guard (c [#t 1]) (let loop () (loop)))))
            (deep)
            (spin)
            """);
        var outcome = Space.Sickle("check", "a.sps");
        AssertRefused(
            outcome, 1, @"a\.sps\(4,1,4,7\): error SCK3103: the transformer of 'deep' failed: recursion is deeper");
        AssertRefused(outcome, 1, @"a\.sps\(5,1,5,7\): error SCK3904: the transformer of 'spin' was stopped");
    }

    [Test]
    public void BuiltProgramNamesALibraryThatIsMissing()
    {
        Space.Write("lib/shapes.sls", Shapes);
        Space.Write("a.sps", UsesShapes);
        Space.Build("lib", "-o", "out/Acme.dll");
        Space.Build("a.sps", "-r", "out/Acme.dll", "-o", "out/A.dll");
        File.Delete(Space.PathOf("out/Acme.dll"));
        AssertRefused(Space.Dotnet("out/A.dll"), 70, "Could not load file or assembly 'Acme");
    }
}
