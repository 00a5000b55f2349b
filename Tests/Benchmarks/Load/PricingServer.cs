using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Sickle.Benchmarks.Load;

/// <summary>The PricingApi sample in a process of its own, on a free port of the loopback address.</summary>
internal sealed partial class PricingServer : IDisposable
{
    private readonly TaskCompletionSource<Uri> listening = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Process process;

    public PricingServer(string assembly)
    {
        var dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        process = Process.Start(new ProcessStartInfo(dotnet, [assembly, "--urls", "http://127.0.0.1:0"])
        {
            WorkingDirectory = Path.GetDirectoryName(assembly),
            RedirectStandardOutput = true,
        })!;
        process.OutputDataReceived += (_, line) => Read(line.Data);
        process.BeginOutputReadLine();
    }

    public long WorkingSetBytes
    {
        get
        {
            process.Refresh();
            return process.HasExited ? 0 : process.WorkingSet64;
        }
    }

    /// <summary>Waits until the server listens.</summary>
    public async Task<HttpClient> ConnectAsync(int connections, CancellationToken limit)
    {
        var address = await listening.Task.WaitAsync(limit);
        return new HttpClient(
            new SocketsHttpHandler { MaxConnectionsPerServer = connections, UseProxy = false, AllowAutoRedirect = false })
        {
            BaseAddress = address,
        };
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }

    [GeneratedRegex(@"listening on: (http://127\.0\.0\.1:\d+)")]
    private static partial Regex Listening();

    private void Read(string? line)
    {
        if (line is null)
        {
            listening.TrySetException(new IOException("the server ended before it listened"));
        }
        else if (Listening().Match(line) is { Success: true } match)
        {
            listening.TrySetResult(new Uri(match.Groups[1].Value));
        }
    }
}
