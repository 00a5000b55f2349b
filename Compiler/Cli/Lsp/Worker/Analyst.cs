namespace Sickle.Tool.Lsp.Worker;

/// <summary>Answers one request at a time, with a new worker whenever the last is spent.</summary>
internal sealed class Analyst(bool showsOutput) : IDisposable
{
    private const int MostAttempts = 4;

    private WorkerProcess? worker;

    /// <summary>After a runaway macro it tries again without that use, to serve the rest of the file.</summary>
    public async Task<(Report Report, Runaway[] Runaways)> AskAsync(Request request)
    {
        for (var attempt = 1; ; attempt++)
        {
            if (worker?.IsUsable != true)
            {
                Dispose();
                worker = new WorkerProcess(showsOutput);
            }

            var report = await worker.AskAsync(request);
            if (!worker.IsUsable)
            {
                Dispose();
            }

            if (report.Runaway is not { } runaway || attempt == MostAttempts
                || Array.Exists(request.Runaways, known => known.Problem.At == runaway.Problem.At))
            {
                return (report, request.Runaways);
            }

            request = request with { Runaways = [.. request.Runaways, runaway] };
        }
    }

    public void Dispose() => Interlocked.Exchange(ref worker, null)?.Dispose();
}
