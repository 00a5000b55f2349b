using System.Text.RegularExpressions;
using Sickle.Reading;
using Sickle.Tests.Support;

namespace Sickle.Tests.Unit.Diagnostics;

public class DiagnosticsPageTests
{
    [Test]
    public void ListsEachCodeOnceAndNoOthers()
    {
        var real = Directory.EnumerateFiles(Repository.PathOf("Compiler"), "*", SearchOption.AllDirectories)
            .Where(file => Path.GetExtension(file) is ".cs" or ".targets")
            .SelectMany(file => Codes(file, "\"(SCK\\d{4})\""))
            .Concat(Enum.GetValues<ReadErrorKind>().Select(kind => $"SCK{1000 + (int)kind}"))
            .Distinct();
        Assert.That(
            Codes(Repository.PathOf("docs", "diagnostics.md"), @"(?m)^\| (SCK\d{4}) \|"), Is.EquivalentTo(real));
    }

    private static IEnumerable<string> Codes(string file, string pattern) =>
        Regex.Matches(File.ReadAllText(file), pattern).Select(match => match.Groups[1].Value);
}
