namespace Sickle.Benchmarks;

/// <summary>Times what a user waits for before a program runs: starting up, and compiling a large library.</summary>
internal sealed class CompilerCost(string[] sickle, string chez, int runs) : IDisposable
{
    private const int LinesPerProcedure = 10;
    private const int StartsPerRun = 5;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("sickle-benchmark-");

    public void Print()
    {
        Environment.SetEnvironmentVariable("SICKLE_CACHE", Path.Join(folder.FullName, "cache"));
        Console.WriteLine($"{"",-28}{"sickle s",10}{"chez s",10}{"ratio",8}{"sickle MB",12}");

        var programs = 0;
        var same = Write("same.sps", "(import (rnrs)) (display 0)");
        string Fresh() => Write($"fresh{++programs}.sps", $"(import (rnrs)) (display {programs})");
        Measurement ChezStart() => Measurement.Of([chez, "--program", same]);
        Compare("run, not cached", runs * StartsPerRun, () => Measurement.Of([.. sickle, "run", Fresh()]), ChezStart);
        Compare("run, cached", runs * StartsPerRun, () => Measurement.Of([.. sickle, "run", same]), ChezStart);

        foreach (var (lines, times) in new[] { (10_000, runs), (100_000, 1) })
        {
            var library = Write("large.sls", Library(lines / LinesPerProcedure));
            Compare(
                $"compile {lines:N0} lines",
                times,
                () => Measurement.Of([.. sickle, "build", library, "-o", Path.Join(folder.FullName, "out", "Large.dll")]),
                () => Measurement.Of([chez, "--optimize-level", "2", "-q"], $"(compile-library {Comparison.Quoted(library)})"));
        }
    }

    public void Dispose() => folder.Delete(recursive: true);

    private static void Compare(string name, int times, Func<Measurement> runSickle, Func<Measurement> runChez)
    {
        var pairs = Enumerable.Range(0, times).Select(_ => (Sickle: runSickle(), Chez: runChez())).ToList();
        var (ours, theirs) = (pairs.Select(pair => pair.Sickle).MinBy(run => run.Time)!, pairs.Min(pair => pair.Chez.Time));
        Console.WriteLine(
            $"{name,-28}{ours.Time.TotalSeconds,10:F3}{theirs.TotalSeconds,10:F3}{ours.Time / theirs,8:F2}{ours.PeakBytes >> 20,12}");
    }

    /// <summary>Procedures that call each other, with loops, common macros and a closure in each.</summary>
    private static string Library(int count) => string.Join('\n', [
        "(library (large) (export f0) (import (rnrs))",
        .. Enumerable.Range(0, count).Select(i => $"""
            (define (f{i} items k)
              (let loop ([rest items] [sum {i}] [seen '()])
                (cond [(null? rest) (if (> sum k) (reverse seen) (f{((i * 7) + 1) % count} seen (- k 1)))]
                      [(symbol? (car rest))
                       (case (car rest)
                         [(a{i} b) (loop (cdr rest) (+ sum 1) seen)]
                         [else (f{(i + 1) % count} (map (lambda (x) (cons x k)) rest) sum)])]
                      [(vector? (car rest))
                       (let* ([v (car rest)] [n (vector-length v)]) (loop (cdr rest) (* sum n) (cons `(,n . ,v) seen)))]
                      [else (error 'f{i} "unexpected item" (car rest))])))
            """),
        ")",
    ]);

    private string Write(string name, string text)
    {
        var path = Path.Join(folder.FullName, name);
        File.WriteAllText(path, text);
        return path;
    }
}
