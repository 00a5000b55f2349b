namespace Sickle.Tests.Lsp;

public class DiagnosticTests : EditorFixture
{
    [Test]
    public async Task FollowTheBuffer()
    {
        const string File = "d\u00e9j\u00e0 #1 100% \U0001F600/\u00e9t\u00e9.sps";
        using var editor = await StartAsync();
        Assert.That(
            await editor.CheckAsync(File, "(import (rnrs))\r\n\r\n(list \"\U0001F600\u00e9\" oops)\r\n"),
            Is.EqualTo(["SCK2001 2:12-2:16"]));
        Assert.That(await editor.CheckAsync(File, "(import (rnrs))\n(list oops"), Is.EqualTo(["SCK1001 1:0-1:1"]));
        Assert.That(await editor.CheckAsync(File, "(import (rnrs)) (list)"), Is.Empty);

        await editor.TypeAsync(File, "(import (rnrs)) (define (f x) x) (f)");
        Assert.That((await editor.DiagnosticsAsync(File)).Select(found => (int)found["severity"]), Is.EqualTo([2]));
        await editor.CloseAsync(File);
        Assert.That(await editor.ProblemsAsync(File), Is.Empty);

        Assert.That(await editor.CheckAsync("bare.sps", "(display 1)"), Has.Length.EqualTo(1));
        Assert.That(await editor.CheckAsync("script.ss", "(load \"a.ss\") (defined-there)"), Is.Empty);
    }

    [Test]
    public async Task FollowImportedLibraries()
    {
        const string Library = "acme/shapes.sls";
        using var editor = await StartAsync();
        Assert.That(await editor.CheckAsync("app/main.sps", UsesShapes), Is.EqualTo(["SCK2050 0:15-0:28"]));

        await editor.TypeAsync(Library, Shapes);
        Assert.That(await editor.ProblemsAsync("app/main.sps"), Is.Empty, "a buffer that was never saved");

        await editor.TypeAsync(Library, Shapes.Replace("area", "size"));
        Assert.That(await editor.ProblemsAsync("app/main.sps"), Is.EqualTo(["SCK2001 0:47-0:51"]));

        await editor.TypeAsync(Library, Shapes.Replace("(* 2 x)", "(* 2 y)"));
        var broken = (await editor.DiagnosticsAsync("app/main.sps")).Single();
        Assert.That(Editor.RangeOf(broken["range"]), Is.EqualTo("0:15-0:28"));
        Assert.That((string)broken["message"], Does.StartWith("in shapes.sls: 'y' is not bound"));
        Assert.That(
            Editor.PathOf(broken["relatedInformation"][0]["location"]["uri"]), Is.SamePath(Space.PathOf(Library)));

        Space.Write(Library, Shapes);
        await editor.CloseAsync(Library);
        Assert.That(await editor.ProblemsAsync("app/main.sps"), Is.Empty);

        File.Delete(Space.PathOf(Library));
        await editor.TellAsync(
            "workspace/didChangeWatchedFiles",
            new { changes = new[] { new { uri = editor.UriOf(Library), type = 3 } } });
        Assert.That(await editor.ProblemsAsync("app/main.sps"), Is.EqualTo(["SCK2050 0:15-0:28"]));
    }

    [Test]
    public async Task LibrariesComeFromEveryKindOfRoot()
    {
        foreach (var name in (string[])["option", "variable", "compiled", "added"])
        {
            Space.Write(
                $"{name}-root/{name}.sls",
                $"(library ({name}) (export {name}) (import (rnrs))\n;;; Its doc.\n(define ({name} n) n))");
        }

        Space.Build("compiled-root", "-o", "out/Compiled.dll");
        Space.Variables["SICKLE_PATH"] = "variable-root";
        using var editor = await StartAsync("-L", "option-root", "-r", "out/Compiled.dll");
        const string Program =
            "(import (option) (variable) (compiled) (added))\n(option (variable (compiled (added 1))))";
        Assert.That(await editor.CheckAsync("main.sps", Program), Is.EqualTo(["SCK2050 0:39-0:46"]));

        var added = new[] { new { uri = editor.UriOf("added-root"), name = "added" } };
        await editor.TellAsync(
            "workspace/didChangeWorkspaceFolders", new { @event = new { added, removed = added[..0] } });
        Assert.That(await editor.ProblemsAsync("main.sps"), Is.Empty);
        Assert.That(
            await editor.HoverAsync("main.sps", "(‸compiled (added 1"),
            Does.Contain("(compiled n)").And.Contain("Its doc."));
        Assert.That(
            await editor.DefinitionAsync("main.sps", "(‸compiled (added 1"),
            Is.EqualTo("compiled.sls (define («compiled» n) n))"));
    }

    [Test]
    public async Task AnUnreadableReferenceIsReportedAndTheRestWorks()
    {
        using var editor = await StartAsync("-r", "absent.dll");
        await editor.TypeAsync("main.sps", "(import (rnrs)) oops");
        Assert.That(
            (await editor.DiagnosticsAsync("main.sps")).Select(found => (string)found["message"]),
            Has.Some.Contain("absent.dll").And.Some.Contain("'oops' is not bound"));
    }
}
