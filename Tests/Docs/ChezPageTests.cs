using System.Text.RegularExpressions;
using Sickle.Compiler.Hosting;
using Sickle.Hosting;
using Sickle.Tests.Support;

namespace Sickle.Tests.Docs;

/// <summary>Holds docs/chez.md, the table of absent names, the real exports and the tests together.</summary>
public class ChezPageTests
{
    private static readonly LibrarySet Libraries = new(new CompilerOptions(), isForEval: false);

    private static IEnumerable<string> Exported => Libraries.ByKey("(chezscheme)").Exports.Keys.Select(key => key.Name);

    private static IEnumerable<string> Absent => AbsentNames.Table.SelectMany(row => row.Names);

    [Test]
    public void ThePageGivesEachAbsentNameWithItsReason()
    {
        var listed = Rows("Absent names").SelectMany(row => Names(row[0]).Select(name => (name, Plain(row[1]))));
        var real = AbsentNames.Table.SelectMany(row => row.Names.Select(name => (name, Plain(row.Reason))));
        Assert.That(listed, Is.EquivalentTo(real));

        static string Plain(string reason) => reason.Replace('`', '\'').TrimEnd('.').ToLowerInvariant();
    }

    [Test]
    public void NoAbsentNameIsExported() => Assert.That(Absent.Intersect(Exported), Is.Empty);

    [TestCase("Kept without effect")]
    [TestCase("Differences")]
    public void TheNamesInTheFirstColumnAreExported(string section) => Assert.That(
        Rows(section).SelectMany(row => Names(row[0])).Where(name => name[0] != '#').ToList(),
        Is.Not.Empty.And.All.AnyOf([.. Exported]));

    [Test]
    public void SchemeIsAnotherNameForChezScheme() =>
        Assert.That(Libraries.ByKey("(scheme)").Exports.ToHashSet().SetEquals(Libraries.ByKey("(chezscheme)").Exports));

    [TestCase("(import (chezscheme)) (NAME)")]
    [TestCase("(import (chezscheme)) NAME")]
    [TestCase("(import (only (chezscheme) NAME))")]
    [TestCase("(library (a) (export NAME) (import (chezscheme)))")]
    public void CompilingAnAbsentNameGivesTheReason(string source)
    {
        using var folder = new ScratchFolder();
        var compilation = new Compilation(new CompilerOptions());
        compilation.AddFiles([folder.Write("a.sps", source.Replace("NAME", "make-boot-file"))]);
        var error = compilation.Diagnostics.Items[0];
        var column = source.IndexOf("NAME", StringComparison.Ordinal) + 1;
        Assert.That((error.Code, error.At.Column), Is.EqualTo(("SCK2013", column)));
        Assert.That(error.Message, Does.Contain("no boot files"));
    }

    [TestCase("(eval 'NAME)")]
    [TestCase("(eval '(NAME) (scheme-environment))")]
    [TestCase("(top-level-value 'NAME)")]
    public void EvaluatingAnAbsentNameGivesTheReason(string use)
    {
        var program = $"(import (chezscheme)) (guard (c [(undefined-violation? c) (condition-message c)]) {use})";
        Assert.That(
            InProcess.Evaluate(program.Replace("NAME", "object-counts")).ToString(),
            Does.Contain("does not count objects"));
    }

    // A binding that R6RS has too may be tested through (rnrs).
    [TestCase("(chezscheme)")]
    [TestCase("(scheme)")]
    [TestCase("(chezscheme csv7)")]
    public void EveryExportIsUsedByATest(string library)
    {
        var tests = Directory.EnumerateFiles(Repository.PathOf("Tests", "Scheme"), "*.sps")
            .Concat(Directory.EnumerateFiles(Repository.PathOf("Tests", "EndToEnd"), "*.cs"))
            .Select(path => (Path: path, Text: File.ReadAllText(path))).ToList();
        var anywhere = tests.SelectMany(test => Words(test.Text)).ToHashSet();
        var inChez = tests.Where(test => Regex.IsMatch(test.Path + test.Text, @"\(chezscheme|--script|Chez\w+Tests"))
            .SelectMany(test => Words(test.Text)).ToHashSet();
        var standard = Libraries.KnownLibraries.Where(known => known.Name.Parts[0] == "rnrs")
            .SelectMany(known => known.Exports).ToHashSet();
        var unused = Libraries.ByKey(library).Exports
            .Where(export => !(standard.Contains(export) ? anywhere : inChez).Contains(export.Key.Name));
        Assert.That(string.Join(' ', unused.Select(export => export.Key.Name)), Is.Empty);
    }

    private static string[] Words(string text) =>
        Regex.Split(Regex.Replace(text, @"(?m)^\s*(;|//).*", ""), """[\s()\[\]'`,";]+""");

    private static IEnumerable<string> Names(string cell) =>
        Regex.Matches(cell, "`([^`]+)`").Select(match => match.Groups[1].Value);

    private static IEnumerable<string[]> Rows(string section) => File.ReadLines(Repository.PathOf("docs", "chez.md"))
        .SkipWhile(line => line != $"## {section}").Skip(1)
        .TakeWhile(line => !line.StartsWith("## ", StringComparison.Ordinal))
        .Where(line => line.StartsWith("| ", StringComparison.Ordinal))
        .Select(line => line[2..^2].Split(" | "));
}
