using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace Sickle.Benchmarks;

/// <summary>A program that could not be built or run, or that printed the wrong output.</summary>
internal sealed class BenchmarkException(string message) : Exception(message);

/// <summary>One run of a process.</summary>
internal sealed record Measurement(TimeSpan Time, long PeakBytes, string Output)
{
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan SampleInterval = TimeSpan.FromMilliseconds(10);

    public static Measurement Of(string[] command, string input = "")
    {
        var started = Stopwatch.GetTimestamp();
        using var process = Start(command);
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        process.StandardInput.Write(input);
        process.StandardInput.Close();

        // The system forgets the peak when the process ends, so it is read while the process runs.
        long peak = 0;
        while (!process.WaitForExit(SampleInterval))
        {
            peak = Math.Max(peak, PeakOf(process));
            if (Stopwatch.GetElapsedTime(started) > Limit)
            {
                process.Kill();
                throw new BenchmarkException($"{command[0]} ran for over {Limit.TotalMinutes} minutes");
            }
        }

        var time = Stopwatch.GetElapsedTime(started);
        return process.ExitCode == 0
            ? new Measurement(time, peak, output.Result)
            : throw new BenchmarkException($"{command[0]} exit {process.ExitCode}: {errors.Result.Split('\n')[0]}");
    }

    private static Process Start(string[] command)
    {
        try
        {
            return Process.Start(new ProcessStartInfo(command[0], command[1..])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                StandardOutputEncoding = Encoding.UTF8,
            })!;
        }
        catch (Win32Exception refusal)
        {
            throw new BenchmarkException(refusal.Message);
        }
    }

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return Math.Max(process.PeakWorkingSet64, process.WorkingSet64);
        }
        catch (Exception ended) when (ended is InvalidOperationException or Win32Exception)
        {
            return 0;
        }
    }
}
