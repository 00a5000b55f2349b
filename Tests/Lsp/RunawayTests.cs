namespace Sickle.Tests.Lsp;

public class RunawayTests : EditorFixture
{
    [TestCase("(syntax-rules () [(_) (m)])", "SCK3901")]
    [TestCase("(syntax-rules () [(_) (list (m))])", "SCK3902")]
    [TestCase("(lambda (x) (let loop () (loop)))", "SCK3904|SCK9020")]
    [TestCase("(lambda (x) (let loop () (display \"Content-Length: 1\\r\\n\\r\\n\") (loop)))", "SCK3904|SCK9020")]
    [TestCase("(lambda (x) (exit 3))", "SCK3")]
    [TestCase("(lambda (x) (clr-call System.Environment Exit 3))", "SCK9020")]
    [TestCase("(lambda (x) (clr-call System.Threading.Thread Sleep 600000))", "SCK9020")]
    public async Task ARunawayMacroIsReportedAndTheRestIsServed(string transformer, string code)
    {
        Space.Variables["SICKLE_MACRO_SECONDS"] = "1";
        using var editor = await StartAsync();
        var text = $"(import (chezscheme) (sickle clr))\n(define-syntax m {transformer})\n"
            + "(m)\n(define (after a) a)\n(after 1)";
        Assert.That(await editor.CheckAsync("main.sps", text), Has.One.Match($"^({code}).* 2:0-2:3$"));
        Assert.That(await editor.HoverAsync("main.sps", "(‸after 1"), Does.Contain("(after a)"));
        Assert.That((await editor.CompleteAsync("main.sps", text + " (af‸")).Keys, Does.Contain("after"));
        Assert.That(await editor.CheckAsync("main.sps", Hello), Is.Empty);
    }

    [Test]
    public async Task AMacroCannotReachTheProtocolsStreams()
    {
        using var editor = await StartAsync();
        const string Program = """
            (import (rnrs))
            (define-syntax m
              (lambda (x)
                (let ([out (standard-output-port)])
                  (put-bytevector out (make-bytevector 1000000 65))
                  (flush-output-port out)
                  (if (eof-object? (get-u8 (standard-input-port))) 1 #'stolen))))
            (m)
            """;
        Assert.That(await editor.CheckAsync("main.sps", Program), Is.Empty);
        Assert.That(await editor.CheckAsync("main.sps", Program + " oops"), Is.EqualTo(["SCK2001 7:4-7:8"]));
    }

    // Each expansion keeps 40 MB for good, so without a new worker now and then the last would see far more in use.
    [Test]
    public async Task WhatMacrosLeaveBehindDoesNotPileUp()
    {
        using var editor = await StartAsync();
        for (var edit = 0; edit < 16; edit++)
        {
            var program = $"""
                (import (chezscheme) (sickle clr))
                (define-syntax m
                  (lambda (x)
                    (lock-object (make-bytevector 40000000 {edit + 1}))
                    (if (< (clr-ref System.Environment WorkingSet) 500000000) 1 #'too-much-memory)))
                (m)
                """;
            Assert.That(await editor.CheckAsync("main.sps", program), Is.Empty);
        }
    }

    [Test]
    public async Task EndsWhenAskedOrWhenTheEditorGoes()
    {
        using var polite = await StartAsync("--stdio");
        await polite.CheckAsync("main.sps", Hello);
        await polite.AskAsync("shutdown", null);
        await polite.TellAsync("exit", null);
        Assert.That(await polite.ExitStatusAsync(), Is.Zero);

        using var abrupt = await StartAsync();
        await abrupt.TypeAsync("main.sps", "(import (rnrs)) (let-syntax ([m (let loop () (loop))]) 1)");
        abrupt.Server.StandardInput.Close();
        Assert.That(await abrupt.ExitStatusAsync(), Is.EqualTo(1));
    }
}
