namespace Sickle.Benchmarks;

internal static class Report
{
    private const int Megabyte = 1024 * 1024;

    /// <summary>Prints a row a program, then the mean. True if something ran and nothing failed.</summary>
    public static bool Print(IEnumerable<string> programs, Comparison comparison, string? chart)
    {
        List<(string Name, double Ratio)> rows = [];
        var failed = 0;
        Console.WriteLine($"{"program",-20}{"sickle s",10}{"chez s",10}{"ratio",8}{"sickle MB",12}{"chez MB",10}");
        foreach (var program in programs)
        {
            var name = Path.GetFileNameWithoutExtension(program);
            try
            {
                var (ours, chez) = comparison.Run(program);
                rows.Add((name, ours.Time / chez.Time));
                Console.WriteLine(
                    $"{name,-20}{ours.Time.TotalSeconds,10:F2}{chez.Time.TotalSeconds,10:F2}{rows[^1].Ratio,8:F2}"
                    + $"{ours.PeakBytes / Megabyte,12}{chez.PeakBytes / Megabyte,10}");
            }
            catch (Exception failure) when (failure is BenchmarkException or IOException)
            {
                failed++;
                Console.WriteLine($"{name,-20}FAIL {failure.Message}");
            }
        }

        if (rows.Count == 0)
        {
            Console.WriteLine($"nothing ran; {failed} failed");
            return false;
        }

        var mean = Math.Exp(rows.Average(row => Math.Log(row.Ratio)));
        var worst = rows.MaxBy(row => row.Ratio);
        Console.WriteLine(
            $"geometric mean {mean:F2} x Chez over {rows.Count}; worst {worst.Name} {worst.Ratio:F2}; {failed} failed");
        if (chart is not null)
        {
            Chart.Save(chart, rows);
        }

        return failed == 0;
    }
}
