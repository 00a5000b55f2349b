using Sickle.Compiler.Hosting;
using Sickle.Tests.Support;

namespace Sickle.Tests.Docs;

/// <summary>Runs the examples of every page under docs/libraries. See <see cref="ExamplePrograms"/>.</summary>
[NonParallelizable]
public class LibraryPageTests
{
    private static readonly string Folder = Repository.PathOf("docs", "libraries");

    private static IEnumerable<string> Pages => Directory.GetFiles(Folder, "*.md", SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(Folder, path)).Order();

    [TestCaseSource(nameof(Pages))]
    public void ExamplesHold(string page)
    {
        foreach (var (status, output) in Run(File.ReadAllLines(Path.Join(Folder, page))))
        {
            Assert.That(output, Does.EndWith("checks held, 0 did not\n"), output);
            Assert.That(status, Is.Zero, "a program on the page claims nothing");
        }
    }

    [TestCase("(values 1\n  \"a\")\n; => 1 \"a\"", 0)]
    [TestCase("(+ 1 1) ; => 3", 1)]
    [TestCase("(display \"a\\nb\\n\") ; prints a b", 0)]
    [TestCase("(display 1) ; prints 2", 1)]
    [TestCase("(car (read (open-string-input-port \"0\"))) ; raises &violation", 0)]
    [TestCase("(error 'f \"no\") ; raises &assertion", 1)]
    [TestCase("(+ 1 1)", 1)]
    public void OnlyTrueClaimsPass(string example, int status) => Assert.That(
        Run($"```scheme\n(import (rnrs))\n{example}\n```".Split('\n')).Single().Status, Is.EqualTo(status));

    private static IEnumerable<(int Status, string Output)> Run(string[] page) =>
        ExamplePrograms.Of(page).Select(program => InProcess.Run(InProcess.CompileText(
            program, new CompilerOptions { LibraryRoots = [Repository.PathOf("Tests", "Scheme", "lib")] })));
}
