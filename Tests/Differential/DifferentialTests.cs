using System.Diagnostics;
using System.Globalization;
using Sickle.Compiler.Hosting;
using Sickle.Compiler.Passes;
using Sickle.Tests.Support;

namespace Sickle.Tests.Differential;

/// <summary>
/// Random programs must print the same however they are run. SICKLE_DIFFERENTIAL_PROGRAMS says how many, and
/// SICKLE_DIFFERENTIAL_SEED is the seed of the first; the others have the seeds that follow.
/// </summary>
[NonParallelizable]
public class DifferentialTests
{
    private const int BatchSize = 100;

    private static readonly string Libraries = Repository.PathOf("Tests", "Differential", "lib");

    [Test]
    public async Task RandomProgramsAgree()
    {
        var (first, count) = (Setting("SICKLE_DIFFERENTIAL_SEED", 1), Setting("SICKLE_DIFFERENTIAL_PROGRAMS", 100));
        var clock = Stopwatch.StartNew();
        List<string> disagreements = [];
        foreach (var seeds in Enumerable.Range(first, count).Chunk(BatchSize).TakeWhile(_ => disagreements.Count == 0))
        {
            disagreements.AddRange(await CompareAsync(seeds));
        }

        // The shortest is the easiest to read.
        Assert.That(disagreements.Count, Is.Zero, disagreements.MinBy(report => report.Length));
        var peer = Chez.Command is null ? "without" : "with";
        TestContext.Out.WriteLine($"{count} programs, {count / clock.Elapsed.TotalSeconds:F1} a second, {peer} Chez");
    }

    [Test]
    public void TheSeedAloneDecidesTheProgram()
    {
        var program = ProgramGenerator.Generate(7);
        Assert.That(ProgramGenerator.Generate(8), Is.Not.EqualTo(program));
        Assert.That(ProgramGenerator.Generate(7), Is.EqualTo(program));
    }

    private static int Setting(string name, int usual) => Environment.GetEnvironmentVariable(name) switch
    {
        null or "" => usual,
        var text when int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var n) && n > 0 => n,
        var text => throw new FormatException($"{name} must be a positive integer, not '{text}'"),
    };

    private static async Task<List<string>> CompareAsync(int[] seeds)
    {
        using var folder = new ScratchFolder();
        var programs = string.Concat(seeds.Select(ProgramGenerator.Generate));
        var path = folder.Write("batch.sps", ProgramGenerator.Header + programs);
        var chez = Chez.Command is null ? null : Chez.RunAsync(path, Libraries);
        var runs = RunInSickle(path, seeds);
        if (chez is not null)
        {
            runs.Add(("Chez", await chez));
        }

        var lines = runs.ConvertAll(run => run.Output.Split('\n'));
        List<string> disagreements = [];
        foreach (var (index, seed) in seeds.Index())
        {
            var printed = lines.ConvertAll(all => all.ElementAtOrDefault(index) ?? "");
            if (printed.Distinct().Count() > 1 || !printed[0].StartsWith($"{seed}: ", StringComparison.Ordinal))
            {
                var outputs = string.Concat(runs.Zip(printed, (run, line) => $"{run.Name,-7}{line}\n"));
                disagreements.Add($"{outputs}{ProgramGenerator.Header}{ProgramGenerator.Generate(seed)}");
            }
        }

        return disagreements;
    }

    private static List<(string Name, string Output)> RunInSickle(string path, int[] seeds)
    {
        try
        {
            var options = new CompilerOptions { LibraryRoots = [Libraries] };
            var plain = InProcess.Compile(path, options with { Level = OptimizationLevel.Debug });
            var optimised = InProcess.Compile(path, options);
            return
            [
                ("-O0", InProcess.Run(plain).Output),
                ("-O2", InProcess.Run(optimised).Output),
                ("stress", InProcess.Run(optimised, stress: true).Output),
            ];
        }
        catch (Exception fault) when (fault is not AssertionException)
        {
            throw new InvalidOperationException($"one of the seeds {seeds[0]} to {seeds[^1]} broke Sickle", fault);
        }
    }
}
