using System.Diagnostics;
using System.Globalization;
using System.IO.Pipes;
using System.Text.Json;

namespace Sickle.Tool.Lsp.Worker;

/// <summary>The server's end of one <see cref="WorkerLoop"/>.</summary>
internal sealed class WorkerProcess : IDisposable
{
    private const string SecondsVariable = "SICKLE_MACRO_SECONDS";
    private const int DefaultMacroSeconds = 5;
    private const long LeastMemoryAllowance = 256L << 20;
    private const string HeapLimit = "0x80000000";

    private static readonly int MacroSeconds =
        int.TryParse(Environment.GetEnvironmentVariable(SecondsVariable), CultureInfo.InvariantCulture, out var set)
        && set > 0
            ? Math.Min(set, 86_400)
            : DefaultMacroSeconds;

    // The worker stops a transformer that computes. These limits are for one that waits, or cannot be interrupted.
    private static readonly TimeSpan MacroLimit = TimeSpan.FromSeconds((2 * MacroSeconds) + 5);
    private static readonly TimeSpan RequestLimit = TimeSpan.FromMinutes(2) + MacroLimit;

    private readonly Process process;
    private readonly StreamWriter requests;
    private readonly StreamReader replies;
    private long memoryAllowance;

    /// <param name="showsOutput">Whether what it prints goes to standard error, rather than nowhere.</param>
    public WorkerProcess(bool showsOutput)
    {
        var outgoing = new AnonymousPipeServerStream(PipeDirection.Out, HandleInheritability.Inheritable);
        var incoming = new AnonymousPipeServerStream(PipeDirection.In, HandleInheritability.Inheritable);
        (requests, replies) = (new StreamWriter(outgoing), new StreamReader(incoming));
        var host = Environment.ProcessPath!;
        string[] tool = Path.GetFileNameWithoutExtension(host) == "dotnet" ? [GetType().Assembly.Location] : [];
        string[] arguments =
        [
            .. tool, LspCommand.Name, LspCommand.WorkerOption, outgoing.GetClientHandleAsString(),
            incoming.GetClientHandleAsString(),
        ];
        process = Process.Start(new ProcessStartInfo(host, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            CreateNoWindow = true,
            Environment =
            {
                [SecondsVariable] = MacroSeconds.ToString(CultureInfo.InvariantCulture),
                ["DOTNET_GCHeapHardLimit"] = HeapLimit,
            },
        })!;
        outgoing.DisposeLocalCopyOfClientHandle();
        incoming.DisposeLocalCopyOfClientHandle();
        process.StandardInput.Close();
        var sink = showsOutput ? Console.OpenStandardError() : Stream.Null;
        _ = process.StandardOutput.BaseStream.CopyToAsync(sink);
        _ = process.StandardError.BaseStream.CopyToAsync(sink);
    }

    /// <summary>False once it has ended, is stuck, or has grown: the code that macros use cannot be unloaded.</summary>
    public bool IsUsable { get => field && !process.HasExited; private set; } = true;

    /// <summary>If no answer comes, the report has only a runaway or a problem that says so.</summary>
    public async Task<Report> AskAsync(Request request)
    {
        MacroUse? running = null;
        var clock = Stopwatch.StartNew();
        var hasEnded = true;
        IsUsable = false;
        try
        {
            await SendAsync(request).WaitAsync(RequestLimit);
            while (await replies.ReadLineAsync().WaitAsync(Patience()) is { } line)
            {
                var reply = JsonSerializer.Deserialize<Reply>(line)!;
                if (reply.Report is { } report)
                {
                    memoryAllowance = memoryAllowance > 0
                        ? memoryAllowance
                        : Math.Max(LeastMemoryAllowance, reply.WorkingSet * 3 / 2);
                    IsUsable = reply.WorkingSet <= memoryAllowance;
                    return report;
                }

                running = reply.Running;
            }
        }
        catch (Exception failure) when (failure is TimeoutException or IOException or JsonException)
        {
            hasEnded = failure is not TimeoutException;
        }

        return Failure(request.File, running, hasEnded);

        TimeSpan Patience() => clock.Elapsed > RequestLimit ? throw new TimeoutException()
            : running is null ? RequestLimit
            : MacroLimit;
    }

    public void Dispose()
    {
        try
        {
            process.Kill(entireProcessTree: true);
        }
        catch (Exception failure) when (failure is AggregateException or System.ComponentModel.Win32Exception)
        {
            // Something that a macro started is beyond our reach; the worker ends when its pipe closes.
        }

        requests.BaseStream.Dispose();
        replies.Dispose();
        process.StandardOutput.Dispose();
        process.StandardError.Dispose();
        process.Dispose();
    }

    private static Report Failure(string file, MacroUse? running, bool hasEnded)
    {
        var subject = running is null ? "the analysis of this file" : $"the transformer of '{running.Keyword}'";
        var seconds = (running is null ? RequestLimit : MacroLimit).TotalSeconds;
        var problem = new Problem(
            "SCK9020", IsError: true, running?.At ?? Place.StartOf(file),
            hasEnded
                ? $"{subject} ended the compiler's process"
                : $"{subject} was stopped after {seconds} s; check that it ends, or raise {SecondsVariable}");
        return new Report
        {
            Problems = [problem.At.File == file ? problem : problem with { At = Place.StartOf(file), Cause = problem }],
            Runaway = running is null ? null : new Runaway(problem, running.Keyword),
        };
    }

    private async Task SendAsync(Request request)
    {
        await requests.WriteLineAsync(JsonSerializer.Serialize(request));
        await requests.FlushAsync();
    }
}
