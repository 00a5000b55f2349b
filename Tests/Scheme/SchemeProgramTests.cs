using System.Reflection;
using Sickle.Compiler.Hosting;
using Sickle.Compiler.Passes;
using Sickle.Tests.Support;

namespace Sickle.Tests.Scheme;

/// <summary>Runs every program in this folder: optimised, unoptimised, and unwinding at every check.</summary>
[NonParallelizable]
public class SchemeProgramTests
{
    private static IEnumerable<string> Programs =>
        Directory.GetFiles(Repository.PathOf("Tests", "Scheme"), "*.sps").Select(Path.GetFileName).Order();

    [TestCaseSource(nameof(Programs))]
    public void Optimised(string program)
    {
        var assembly = Compile(program, OptimizationLevel.Safe);
        InProcess.JitEveryMethod(assembly);
        AssertPasses(InProcess.Run(assembly));
    }

    [TestCaseSource(nameof(Programs))]
    public void Unoptimised(string program) => AssertPasses(InProcess.Run(Compile(program, OptimizationLevel.Debug)));

    [TestCaseSource(nameof(Programs))]
    public void Stressed(string program) =>
        AssertPasses(InProcess.Run(Compile(program, OptimizationLevel.Safe), stress: true));

    [Test]
    public void TheStandardLibraryIsValidIl() =>
        Assert.That(InProcess.JitEveryMethod(Assembly.Load("Sickle.Stdlib")), Is.GreaterThan(1000));

    private static Assembly Compile(string program, OptimizationLevel level) => InProcess.Compile(
        Repository.PathOf("Tests", "Scheme", program),
        new CompilerOptions { Level = level, LibraryRoots = [Repository.PathOf("Tests", "Scheme", "lib")] });

    private static void AssertPasses((int Status, string Output) run)
    {
        Assert.That(run.Output, Does.EndWith("checks held, 0 did not\n"), run.Output);
        Assert.That(run.Status, Is.Zero);
    }
}
