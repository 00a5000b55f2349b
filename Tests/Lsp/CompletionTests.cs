namespace Sickle.Tests.Lsp;

public class CompletionTests : EditorFixture
{
    [Test]
    public async Task OffersWhatIsInScopeWithSignatures()
    {
        Space.Write("acme/geometry.sls", Geometry);
        using var editor = await StartAsync();
        var items = await editor.CompleteAsync("main.sps", """
            (import (rnrs) (only (acme geometry) stretch swap!))
            (define (other elsewhere) elsewhere)
            (define (f outer)
              (let ([twice (lambda (n) (* 2 n))])
                (list "😀" (vector-r‸
            (define (later a . more) a)
            """);
        using var all = Assert.EnterMultipleScope();
        Assert.That(items.Keys, Is.SupersetOf(["outer", "f", "other", "let-values"]));
        Assert.That(items.Keys, Has.None.AnyOf("elsewhere", "n", "a", "make-point"));
        string[] signatures =
            ["(twice n)", "(later a . more)", "(stretch p factor)", "(swap! left right)", "(vector-ref vector index)"];
        Assert.That(
            signatures.Select(use => (string)items[use[1..use.IndexOf(' ')]]["detail"]), Is.EqualTo(signatures));
        Assert.That((string)items["swap!"]["documentation"], Is.EqualTo("Exchanges two variables."));
        Assert.That(Editor.RangeOf(items["vector-ref"]["textEdit"]["range"]), Is.EqualTo("4:16-4:24"));
    }

    [Test]
    public async Task FindsLocalsInUnfinishedForms()
    {
        string[] bodies =
        [
            "(define (f local) ‸)",
            "(define (f local) (‸",
            "(let* ([local 1] [next (+ lo‸",
            "(let* ([local 1] [next lo‸]))",
            "(lambda (local) (if ‸))",
            "(let-values ([(local) 1]) (display \"no end)\n  ‸",
            "(let ([local 1)) lo‸)",
            "(guard (local [‸]) 1)",
            "(define-record-type r (fields a) (protocol (lambda (local) ‸",
            "(define (f)\n  (define local 1)\n  (unknown-procedure ‸))))",
        ];
        using var editor = await StartAsync();
        using var all = Assert.EnterMultipleScope();
        foreach (var body in bodies)
        {
            var items = await editor.CompleteAsync("a.sls", $"(library (a) (export) (import (rnrs) (missing))\n{body}");
            Assert.That(items.Keys, Is.SupersetOf(["local", "car"]), body);
        }

        Assert.That((await editor.CompleteAsync("a.ss", "(pretty-‸")).Keys, Does.Contain("pretty-print"));
        Assert.That(await editor.CompleteAsync("a.ss", "(display \"a ‸ b\")"), Is.Empty);
        Assert.That(await editor.CompleteAsync("a.ss", "; a ‸"), Is.Empty);
    }

    [Test]
    public async Task SurvivesEveryStageOfTyping()
    {
        using var editor = await StartAsync();
        for (var length = 0; length < Geometry.Length; length += 7)
        {
            await editor.CompleteAsync("a.sls", Geometry[..length] + "‸");
            Assert.That(await editor.ProblemsAsync("a.sls"), Has.None.StartWith("SCK9"), Geometry[..length]);
        }
    }
}
