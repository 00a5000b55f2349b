using Newtonsoft.Json.Linq;

namespace Sickle.Tests.Lsp;

public class NavigationTests : EditorFixture
{
    private const string Main = "main.sps";

    private const string Program = """
        (import (rnrs) (prefix (acme geometry) g:))
        (define old "😀") (define origin (g:make-point 0 0))
        ;; Walks N steps.
        (define (walk n)
          (let loop ([n n] [old 1])
            (g:swap! n old)
            (cond [(zero? n) 'origin] [else (loop (g:point-x (g:stretch origin n)) old)])))
        (define-syntax first
          (lambda (form) (syntax-case form () [(_ list . more) #'list])))
        (do ([i 0 (+ i 1)]) ((= i 2)) (set! old (first (vector-ref (fold-left cons i '()) 0))))
        """;

    [Test]
    public async Task GoesToDefinitions()
    {
        Space.Write("acme/geometry.sls", Geometry.ReplaceLineEndings("\r\n"));
        using var editor = await StartAsync();
        await editor.TypeAsync(Main, Program);
        (string Cursor, string Definition)[] cases =
        [
            ("[n ‸n]", "main.sps (define (walk «n»)"),
            ("(zero? n‸)", "main.sps (let loop ([«n» n] [old 1])"),
            ("swap! n ‸old", "main.sps (let loop ([n n] [«old» 1])"),
            ("(lo‸op (g:", "main.sps (let «loop» ([n n] [old 1])"),
            ("set! ‸old", "main.sps (define «old» \"😀\") (define origin (g:make-point 0 0))"),
            ("stretch ‸origin", "main.sps (define old \"😀\") (define «origin» (g:make-point 0 0))"),
            ("(‸first (", "main.sps (define-syntax «first»"),
            ("#'‸list", "main.sps (lambda (form) (syntax-case form () [(_ «list» . more) #'list])))"),
            ("(‸g:swap!", "geometry.sls (define-syntax «swap!»"),
            ("(‸g:stretch", "geometry.sls (define («scale» p factor)"),
            ("(‸g:point-x", "geometry.sls (fields «x» (mutable y)))"),
            ("(‸g:make-point", "geometry.sls (define-record-type «point»"),
            ("(acme ‸geometry)", "geometry.sls (library «(acme geometry)»"),
            ("'o‸rigin", null),
        ];
        using var all = Assert.EnterMultipleScope();
        foreach (var (cursor, definition) in cases)
        {
            Assert.That(await editor.DefinitionAsync(Main, cursor), Is.EqualTo(definition), cursor);
        }

        Assert.That(await editor.DefinitionAsync(Main, "(= ‸i 2)"), Does.StartWith("main.sps (do ([«i» 0"));
        Assert.That(await editor.DefinitionAsync(Main, "(‸fold-left"), Does.Contain("«fold-left»"));

        const string Library = "acme/geometry.sls";
        await editor.TypeAsync(Library, Geometry);
        Assert.That(await editor.DefinitionAsync(Library, "(rename (‸scale"), Does.Contain("(define («scale» p"));
        Assert.That(await editor.DefinitionAsync(Library, "(set! ‸right"), Does.Contain("(_ left «right»)"));
        Assert.That(await editor.DefinitionAsync(Library, "(‸point-y p"), Does.Contain("(mutable «y»)"));
    }

    [Test]
    public async Task HoverShowsSignaturesAndComments()
    {
        Space.Write("acme/geometry.sls", Geometry);
        using var editor = await StartAsync();
        await editor.TypeAsync(Main, Program);
        (string Cursor, string Code, string Text)[] cases =
        [
            ("(‸g:stretch", "(g:stretch p factor)",
                "P, FACTOR times as far from the origin.\n\nprocedure from (acme geometry)"),
            ("(‸g:swap!", "(g:swap! left right)", "Exchanges two variables.\n\nsyntax from (acme geometry)"),
            ("(‸g:make-point", "(g:make-point x y)", "A place.\n\nprocedure from (acme geometry)"),
            ("(acme ‸geometry)", "(acme geometry)", "Points in the plane.\n\nlibrary"),
            ("(‸walk n", "(walk n)", "Walks N steps.\n\nprocedure"),
            ("(walk ‸n", "n", "local variable"),
            ("(‸loop (g:", "(loop n old)", "local procedure"),
            ("(‸vector-ref", "(vector-ref vector index)", "procedure from (rnrs)"),
            ("(‸set!", "(set! variable expression)", "syntax from (rnrs)"),
        ];
        using var all = Assert.EnterMultipleScope();
        foreach (var (cursor, code, text) in cases)
        {
            Assert.That(await editor.HoverAsync(Main, cursor), Is.EqualTo($"```scheme\n{code}\n```\n\n{text}"));
        }

        Assert.That(await editor.HoverAsync(Main, ";; Wa‸lks"), Is.Null);
    }

    [Test]
    public async Task ListsSymbolsEvenIfTheBufferDoesNotParse()
    {
        const string Outline = "(acme geometry)[point[point? make-point point-x point-y point-y-set!] scale swap!]";
        using var editor = await StartAsync();
        using var all = Assert.EnterMultipleScope();
        Assert.That(await OutlineAsync(Geometry), Is.EqualTo(Outline));
        Assert.That(await OutlineAsync(Geometry.Replace("(point-y p))))", "(point-y p")), Is.EqualTo(Outline));
        Assert.That(await OutlineAsync(Geometry.Replace("(point-y p))))", "(point-y p)))))")), Is.EqualTo(Outline));
        Assert.That(await OutlineAsync(Geometry.Replace("(point-y p))))", "\"p")), Is.EqualTo(Outline));
        Assert.That(
            await OutlineAsync("(define (f x) (define (g) x) (let ([y 1]) y)) (define-values (a b) (values 1 2))"),
            Is.EqualTo("f[g] a b"));

        async Task<string> OutlineAsync(string text)
        {
            await editor.TypeAsync("a.sls", text);
            var textDocument = new { uri = editor.UriOf("a.sls") };
            return Show(await editor.AskAsync("textDocument/documentSymbol", new { textDocument }));
        }

        static string Show(JToken symbols) => string.Join(' ', symbols.Select(symbol =>
            symbol["children"] is { HasValues: true } inner
                ? $"{symbol["name"]}[{Show(inner)}]"
                : $"{symbol["name"]}"));
    }
}
