namespace Sickle.Tests.EndToEnd;

public class BuildTests : ToolFixture
{
    [Test]
    public void AProgramRunsWithOnlyTheRuntimeBesideIt()
    {
        Space.Write("acme/shapes.sls", Shapes);
        Space.Write("a.sps", UsesShapes);
        Space.Build("a.sps", "-o", "new out/Caf\u00e9 App.dll");
        AssertPrints(Space.Dotnet("new out/Caf\u00e9 App.dll"), "42");
        Assert.That(
            Space.List("new out", "*.dll").Where(file => !file.StartsWith("K4os.", StringComparison.Ordinal)),
            Is.EqualTo(["Caf\u00e9 App.dll", "Sickle.Runtime.dll", "Sickle.Stdlib.dll"]));
        Assert.That(
            Space.List("new out", "Caf*").Select(Path.GetExtension),
            Is.EquivalentTo([".dll", ".pdb", ".json", ".xml"]));
        Assert.That(
            File.ReadAllText(Space.PathOf("new out/Caf\u00e9 App.runtimeconfig.json")),
            Does.Contain("System.GC.Concurrent"));
    }

    [Test]
    public void AProgramThatUsesEvalGetsTheCompiler()
    {
        Space.Write("a.sps", """
            (import (rnrs) (rnrs eval))
            (display (eval '((lambda (x) (* x x)) 9) (environment '(rnrs))))
            """);
        Space.Build("a.sps", "-o", "out/A.dll");
        AssertPrints(Space.Dotnet("out/A.dll"), "81");
    }

    [Test]
    public void AProgramThatCompressesGetsTheLz4Library()
    {
        Space.Write("a.sps", """
            (import (chezscheme))
            (display (bytevector-uncompress (bytevector-compress (bytevector 1 2))))
            """);
        Space.Build("a.sps", "-o", "out/A.dll");
        AssertPrints(Space.Dotnet("out/A.dll"), "#vu8(1 2)");
    }

    [Test]
    public void AStandardProgramReadsAndWritesCompressedFiles()
    {
        Space.Write("a.sps", """
            (import (rnrs))
            (call-with-port (open-file-output-port "data" (file-options compressed)) (lambda (out) (put-u8 out 7)))
            (display (call-with-port (open-file-input-port "data" (file-options compressed)) get-bytevector-all))
            """);
        Space.Build("a.sps", "-o", "out/A.dll");
        AssertPrints(Space.Dotnet("out/A.dll"), "#vu8(7)");
    }

    [TestCase("(printf \"~a\" (length (cdr (command-line)))) (pretty-print (sort < '(2 1))) (exit)", "0(1 2)\n", false)]
    [TestCase("(display (guard (e [#t (time? (current-time))]) (errorf 'f \"~a\" (gensym))))", "#t", false)]
    [TestCase("(display (eval '(+ 1 2)))", "3", true)]
    [TestCase("(display (map top-level-bound? '(car)))", "(#t)", true)]
    [TestCase("(import (helper)) (display (sum))", "3", true)]
    public void OnlyAChezProgramThatEvaluatesGetsTheCompiler(string body, string output, bool getsCompiler)
    {
        Space.Write("helper.sls", "(library (helper) (export sum) (import (scheme)) (define (sum) (eval '(+ 1 2))))");
        Space.Write("a.sps", $"(import (chezscheme)) {body}");
        Space.Build("a.sps", "-o", "out/A.dll");
        AssertPrints(Space.Dotnet("out/A.dll"), output);
        Assert.That(File.Exists(Space.PathOf("out/Sickle.Compiler.dll")), Is.EqualTo(getsCompiler));
    }

    [Test]
    public void GensymsAndQuotedRecordTypesGiveTheSameBytes()
    {
        const string Source = """
            (library (NAME) (export tag type get)
              (import (chezscheme))
              (define-syntax early
                (syntax-rules () [(_ e) (let-syntax ([m (lambda (x) #`'#,(datum->syntax #'x e))]) (m))]))
              (define tag (early (gensym)))
              (define type (early (make-record-type-descriptor 'point #f #f #f #f '#((mutable x)))))
              (define get (record-accessor type 0))
              (define-record pair2 (a b)))
            """;
        foreach (var (name, folder) in new[] { ("a", "out"), ("a", "again"), ("b", "out") })
        {
            Space.Write($"{name}.sls", Source.Replace("NAME", name));
            Space.Build($"{name}.sls", "-o", $"{folder}/{name}.dll");
        }

        Assert.That(Space.Read("again/a.dll"), Is.EqualTo(Space.Read("out/a.dll")));
        Space.Write("main.sps", """
            (import (chezscheme) (a) (prefix (b) b:))
            (display (list (eq? tag b:tag) (eq? type b:type) (get ((record-constructor type) 5))))
            """);
        AssertPrints(Space.Sickle("run", "-r", "out/a.dll", "-r", "out/b.dll", "main.sps"), "(#f #f 5)");
    }

    [Test]
    public void OutputDoesNotDependOnTheFolder()
    {
        using var other = new Workspace();
        foreach (var space in new[] { Space, other })
        {
            space.Write("src/acme/shapes.sls", Shapes);
            space.Write("src/a.sps", UsesShapes);
        }

        Space.Build("src/a.sps", "-o", "out/A.dll");
        other.Build(other.PathOf("src/a.sps"), "-o", other.PathOf("out/A.dll"));
        foreach (var file in new[] { "out/A.dll", "out/A.pdb", "out/A.xml" })
        {
            Assert.That(other.Read(file), Is.EqualTo(Space.Read(file)), file);
        }
    }

    [Test]
    public void AFailedBuildLeavesTheLastGoodOutput()
    {
        Space.Write("a.sps", Hello);
        Space.Build("a.sps", "-o", "out/A.dll");
        Space.Write("a.sps", $"{Hello} (missing)");
        AssertRefused(Space.Sickle("build", "a.sps", "-o", "out/A.dll"), 1, "SCK2001");

        Space.Write("a.sps", $"{Hello} (newline)");
        File.Delete(Space.PathOf("out/A.pdb"));
        Directory.CreateDirectory(Space.PathOf("out/A.pdb"));
        File.Delete(Space.PathOf("out/A.xml"));
        var files = Space.List("out");
        AssertRefused(Space.Sickle("build", "a.sps", "-o", "out/A.dll"), 1, @"A\.dll: error SCK9002.*A\.pdb");
        Assert.That(Space.List("out"), Is.EqualTo(files));
        AssertPrints(Space.Dotnet("out/A.dll"), "hello");
    }

    [TestCase("out/Sickle.Runtime.dll")]
    [TestCase("out/system.runtime.dll")]
    public void TheOutputCannotTakeTheNameOfWhatItNeeds(string output)
    {
        Space.Write("a.sps", Hello);
        AssertRefused(Space.Sickle("build", "a.sps", "-o", output), 1, "SCK9004");
    }

    [Test]
    public void ALibraryAndItsMacrosWorkWithoutTheirSource()
    {
        Space.Write("src/acme/shapes.sls", Shapes);
        Space.Write("src/acme/count.sls", """
            (library (acme count) (export count-forms) (import (rnrs))
              (define-syntax count-forms
                (lambda (form) (syntax-case form () [(_ e ...) (length #'(e ...))]))))
            """);
        Space.Build("src", "-o", "lib/Acme.dll");
        Directory.Delete(Space.PathOf("src"), recursive: true);

        Space.Write("a.sps", """
            (import (rnrs) (acme shapes) (acme count))
            (display (twice (area 7 (count-forms a b c))))
            """);
        AssertPrints(Space.Sickle("run", "-r", "lib/Acme.dll", "a.sps"), "42");
        AssertPrints(Space.Sickle("run", "-r", "lib/Acme.dll", "a.sps"), "42");
        Space.Build("a.sps", "-r", "lib/Acme.dll", "-o", "out/A.dll");
        Directory.Delete(Space.PathOf("lib"), recursive: true);
        AssertPrints(Space.Dotnet("out/A.dll"), "42");
    }

    [Test]
    public void ARebuiltReferenceIsSeenByRun()
    {
        Space.Write("a.sps", UsesShapes);
        foreach (var (factor, expected) in new[] { ("2", "42"), ("3", "63") })
        {
            Space.Write("src/shapes.sls", Shapes.Replace("(* 2 x)", $"(* {factor} x)"));
            Space.Build("src/shapes.sls", "-o", "lib/Acme.dll");
            AssertPrints(Space.Sickle("run", "-r", "lib/Acme.dll", "a.sps"), expected);
        }
    }
}
