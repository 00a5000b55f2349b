using Sickle.Tests.Support;

namespace Sickle.Tests.EndToEnd;

/// <summary>A compiler written with Debian's nanopass prints what it does under Chez Scheme 9.5.8.</summary>
public class NanopassTests : ToolFixture
{
    private const string Installed = "/usr/share/r6rs";

    private static readonly string[] Search = ["-L", Installed, "--libexts", ".chezscheme.sls:.sls:.ss"];

    [TestCase(true)]
    [TestCase(false)]
    public void AMultiPassCompilerRuns(bool areLanguagesCompiledApart)
    {
        if (!File.Exists(Path.Join(Installed, "nanopass.ss")))
        {
            Assert.Ignore("nanopass is not installed; Debian's package is r6rs-nanopass-dev");
        }

        Space.Write("lib/tiny/languages.sls", Text("tiny/languages.sls"));
        Space.Write("compiler.sps", Text("compiler.sps"));
        string[] libraries = [.. Search, "-L", "lib"];
        if (areLanguagesCompiledApart)
        {
            var built = Space.Sickle(["build", .. Search, "lib", "-o", "out/Languages.dll"]);
            Assert.That(built.Status, Is.Zero, built.Errors);
            libraries = ["-r", "out/Languages.dll"];
        }

        AssertPrints(Space.Sickle(["run", .. libraries, "compiler.sps"]), Text("expected.txt"));
    }

    private static string Text(string file) =>
        File.ReadAllText(Repository.PathOf("Tests", "EndToEnd", "Nanopass", file)).ReplaceLineEndings("\n");
}
