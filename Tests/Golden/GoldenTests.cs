using Sickle.Compiler.Hosting;
using Sickle.Compiler.Passes;
using Sickle.Tests.Support;

namespace Sickle.Tests.Golden;

/// <summary>
/// Each PASS/NAME.golden holds source, a marker line, then the warnings and the code as that pass leaves it at -O2.
/// SICKLE_UPDATE_GOLDEN=1 rewrites the second halves.
/// </summary>
public class GoldenTests
{
    private const string Marker = ";; ---- after ";

    private static readonly string Folder = Repository.PathOf("Tests", "Golden");

    private static IEnumerable<string> Files => Directory.GetFiles(Folder, "*.golden", SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(Folder, path).Replace('\\', '/')).Order(StringComparer.Ordinal);

    [TestCaseSource(nameof(Files))]
    public void ThePassLeavesTheExpectedCode(string file)
    {
        var (path, pass) = (Path.Join(Folder, file), Path.GetDirectoryName(file));
        var expected = File.ReadAllText(path);
        var source = expected.Split(Marker)[0];
        var actual = $"{source}{Marker}{pass}\n{After(pass, source)}";
        if (Environment.GetEnvironmentVariable("SICKLE_UPDATE_GOLDEN") == "1")
        {
            File.WriteAllText(path, expected = actual);
        }

        Assert.That(actual, Is.EqualTo(expected), $"SICKLE_UPDATE_GOLDEN=1 would accept this:\n{actual}");
    }

    [Test]
    public void EveryPassHasAFolderOfCases() => Assert.That(
        Files.Select(Path.GetDirectoryName).Distinct(),
        Is.EquivalentTo(Pipeline.Passes.Select(pass => pass.Name).Distinct()));

    private static string After(string pass, string source)
    {
        Pipeline.Verifies = true;
        using var folder = new ScratchFolder();
        var compilation = new Compilation(new CompilerOptions(), keepsPasses: true);

        // The import shares the first line, so that warnings give the golden file's own line numbers.
        compilation.AddFiles([folder.Write("golden.sps", $"(import (rnrs)) {source}")]);
        var code = compilation.Print(pass);
        Assert.That(code, Is.Not.Null, string.Join('\n', compilation.Diagnostics.Items));
        var warnings = compilation.Diagnostics.Items.Select(warning => warning.ToString())
            .Select(text => $";; {text[text.IndexOf("golden.sps", StringComparison.Ordinal)..]}\n");
        return string.Concat(warnings) + code[(code.IndexOf('\n', StringComparison.Ordinal) + 1)..];
    }
}
