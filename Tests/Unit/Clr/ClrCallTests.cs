using System.Text.RegularExpressions;
using Sickle.Compiler.Hosting;
using Sickle.Tests.Support;

namespace Sickle.Tests.Unit.Clr;

/// <summary>Signatures that the framework has no handy example of.</summary>
public static class Unusual
{
    private static int slot = 5;

    public static string Defaults(decimal a = -1.5m, int? b = 2, DayOfWeek c = DayOfWeek.Friday, string d = null, long e = 3) =>
        FormattableString.Invariant($"{a} {b} {c} {d is null} {e}");

    public static void Swap(ref string a, ref string b) => (a, b) = (b, a);

    public static ref readonly int Slot() => ref slot;

    public static int Year(in DateTime time) => time.Year;

    public sealed class Box<T>
    {
        public T Item { get; init; }

        public TResult Map<TResult>(Func<T, TResult> change) => change(Item);
    }
}

public sealed partial class ClrCallTests
{
    [Test]
    public void UnusualSignaturesAreCalled()
    {
        var result = InProcess.Evaluate(
            """
            (import (rnrs) (sickle clr))
            (clr-using Sickle.Tests.Unit.Clr)
            (define box (clr-new (Unusual.Box int)))
            (clr-set! box Item 20)
            (list (clr-call Unusual Defaults)
                  (call-with-values (lambda () (clr-call Unusual Swap "a" "b")) list)
                  (clr-call Unusual Slot)
                  (clr-call Unusual Year (clr-new DateTime 2020 1 1))
                  (clr-ref (clr-call box Map (lambda (n) (clr-call n ToString))) Length))
            """,
            new CompilerOptions { References = [typeof(Unusual).Assembly.Location] });
        Assert.That(result.ToString(), Is.EqualTo("""("-1.5 2 Friday True 3" ("b" "a") 5 2020 2)"""));
    }

    [Test]
    public void ReferencesNameTheContractAssemblies()
    {
        var assembly = InProcess.CompileText("""
            (import (sickle clr))
            (clr-new (System.Collections.Generic.List Uri))
            (clr-new System.Xml.Linq.XDocument)
            """);
        Assert.That(
            assembly.GetReferencedAssemblies().Select(name => name.Name).Where(name => name.StartsWith("System", StringComparison.Ordinal)),
            Is.EquivalentTo(["System.Runtime", "System.Collections", "System.Xml.XDocument"]));
    }

    [Test]
    public void TheGuideIsRight()
    {
        var guide = File.ReadAllText(Repository.PathOf("docs", "dotnet-from-scheme.md")).ReplaceLineEndings("\n");
        var code = string.Concat(Example().Matches(guide).Select(example => example.Groups[1].Value));
        var checks = Claim().Replace(code, "(unless (equal? $1 '$2) (error #f \"the guide is wrong\" '$1))");
        Assert.That(Claim().Count(code), Is.EqualTo(guide.Split("; =>").Length - 1).And.Positive);
        Assert.That(InProcess.Evaluate($"{checks} 'done").ToString(), Is.EqualTo("done"));
    }

    [GeneratedRegex("```scheme\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Example();

    [GeneratedRegex("^(.+); => (.+)$", RegexOptions.Multiline)]
    private static partial Regex Claim();
}
