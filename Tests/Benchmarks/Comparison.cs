namespace Sickle.Benchmarks;

/// <summary>Compiles a program beforehand with both systems, all checks on, and runs them in turn.</summary>
internal sealed class Comparison(string[] sickle, string chez, int runs)
{
    /// <summary>The fastest run of each.</summary>
    public (Measurement Sickle, Measurement Chez) Run(string program)
    {
        var expected = File.ReadAllText(Path.ChangeExtension(program, ".out"));
        var folder = Directory.CreateTempSubdirectory("sickle-benchmark-");
        try
        {
            var assembly = Path.Join(folder.FullName, "Benchmark.dll");
            var native = Path.Join(folder.FullName, "benchmark.so");
            string[] safeChez = [chez, "--optimize-level", "2"];
            Measurement.Of([.. sickle, "build", program, "-o", assembly]);
            Measurement.Of([.. safeChez, "-q"], $"(compile-program {Quoted(program)} {Quoted(native)})");

            List<Measurement> ours = [], theirs = [];
            for (var i = 0; i < runs; i++)
            {
                ours.Add(Checked(["dotnet", assembly], expected));
                theirs.Add(Checked([.. safeChez, "--program", native], expected));
            }

            return (ours.MinBy(run => run.Time)!, theirs.MinBy(run => run.Time)!);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static Measurement Checked(string[] command, string expected)
    {
        var run = Measurement.Of(command);
        return run.Output.ReplaceLineEndings() == expected.ReplaceLineEndings()
            ? run
            : throw new BenchmarkException($"wrong output from {command[0]}");
    }

    public static string Quoted(string path) => $"\"{path.Replace("\\", "\\\\").Replace("\"", "\\\"")}\"";
}
