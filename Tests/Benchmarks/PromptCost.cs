using System.Diagnostics;
using Sickle.Tests.Support;

namespace Sickle.Benchmarks;

/// <summary>Times the REPL as a user sees it: on a pseudo-terminal, from a key to the next prompt.</summary>
internal sealed class PromptCost(string[] sickle, string chez, int runs) : IDisposable
{
    private const int SessionsPerRun = 3;
    private const string Definition = "(define (square x) (* x x))";
    private const string Call = "(square 12)";

    private static readonly TimeSpan TypingTime = TimeSpan.FromSeconds(1);

    private static readonly string[] Rows =
    [
        "start to the prompt", "definition, a second later", "its first call", "another definition",
        "definition, with no pause", "its call, with no pause",
    ];

    private readonly DirectoryInfo home = Directory.CreateTempSubdirectory("sickle-benchmark-");

    public void Print()
    {
        var sessions = Enumerable.Range(0, runs * SessionsPerRun)
            .Select(_ => (Sickle: Measure(sickle), Chez: Measure([chez]))).ToList();
        Console.WriteLine($"{"",-28}{"sickle ms",10}{"chez ms",10}{"ratio",8}");
        foreach (var (index, row) in Rows.Index())
        {
            var (ours, theirs) = (sessions.Min(pair => pair.Sickle[index]), sessions.Min(pair => pair.Chez[index]));
            Console.WriteLine($"{row,-28}{ours,10:F1}{theirs,10:F1}{ours / theirs,8:F2}");
        }
    }

    public void Dispose() => home.Delete(recursive: true);

    /// <summary>The milliseconds from Enter, once the line shows, to the next prompt.</summary>
    private static double Evaluate(Terminal terminal, string line)
    {
        terminal.Type(line);
        terminal.ExpectEnding(line);
        var started = Stopwatch.GetTimestamp();
        terminal.Type("\r");
        terminal.ExpectEnding("\n>");
        return Stopwatch.GetElapsedTime(started).TotalMilliseconds;
    }

    /// <summary>One time for each of the rows.</summary>
    private double[] Measure(string[] command)
    {
        var started = Stopwatch.GetTimestamp();
        using var patient = Start(command);
        var prompt = Stopwatch.GetElapsedTime(started).TotalMilliseconds;
        Thread.Sleep(TypingTime);
        double[] times =
        [
            prompt, Evaluate(patient, Definition), Evaluate(patient, Call),
            Evaluate(patient, "(define (cube x) (* x (square x)))"),
        ];
        patient.Expect("144$");

        using var hasty = Start(command);
        started = Stopwatch.GetTimestamp();
        Evaluate(hasty, Definition);
        return [.. times, Stopwatch.GetElapsedTime(started).TotalMilliseconds, Evaluate(hasty, Call)];
    }

    private Terminal Start(string[] command)
    {
        var terminal = new Terminal(command, home.FullName, new() { ["HOME"] = home.FullName, ["TERM"] = "xterm" });
        terminal.ExpectEnding("\n>");
        return terminal;
    }
}
