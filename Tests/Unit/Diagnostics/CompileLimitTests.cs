using Sickle.Compiler.Expansion;
using Sickle.Compiler.Hosting;

namespace Sickle.Tests.Unit.Diagnostics;

public class CompileLimitTests : ProjectFixture
{
    [Test]
    public void RunsCodeNestedToTheLimitAndRefusesMore()
    {
        const int Depth = ExpansionBudget.DeepestNesting - 1;
        WriteProgram($"{Repeat(Depth, _ => "(+ 1 ")}0{new string(')', Depth)}");
        Assert.That(Project.Run("a.sps"), Is.EqualTo($"{Depth}"));
        WriteProgram($"{Repeat(Depth + 1, _ => "(+ 1 ")}0{new string(')', Depth + 1)}");
        Assert.That(Project.Only("a.sps"), Does.Contain("SCK3902: this form nests more than 20000 levels deep"));
    }

    [Test]
    public void StopsAfterManyErrors()
    {
        WriteProgram(Repeat(150, _ => "(if)"));
        Assert.That(Project.Check("a.sps"), Has.Count.EqualTo(101).And.One.Property("Code").EqualTo("SCK3903"));
    }

    [Test]
    public void RunsTheLongestParameterListAndRefusesMore()
    {
        const int Most = CodeLimits.MostParameters;
        var names = Repeat(Most, i => $"a{i} ");
        WriteProgram($"(define (f {names}) a{Most - 1}) (apply f (vector->list (make-vector {Most} 7)))");
        Assert.That(Project.Run("a.sps"), Is.EqualTo("7"));
        Project.AssertMarked($"(import (rnrs)) «(lambda (b {names}) b)»", "SCK3905: this procedure has more than 2000");
    }

    [Test]
    public void RefusesTooManyLocalVariables() => Project.AssertMarked(
        $"(import (rnrs)) «(let ({Repeat(CodeLimits.MostVariables + 1, i => $"[a{i} 1]")}) a0)»",
        "SCK3906: this form binds or captures more than 10000 local variables");

    [Test]
    public void RefusesMoreFieldsThanAClassCanHave()
    {
        WriteProgram($"(list {Repeat(66_000, i => $"\"{i}\"")})");
        Assert.That(
            Project.Only("a.sps"), Does.StartWith("a.sps: error SCK3907: this code has more than 65000 distinct"));
    }

    private static string Repeat(int count, Func<int, string> part) =>
        string.Concat(Enumerable.Range(0, count).Select(part));

    private void WriteProgram(string body) => Project.Write("a.sps", $"(import (rnrs)) {body}");
}
