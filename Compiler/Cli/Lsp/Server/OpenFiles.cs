using System.Threading.Channels;
using Sickle.Tool.Lsp.Worker;

namespace Sickle.Tool.Lsp.Server;

/// <summary>The editor's buffers, each with one report, which is made again when a file that it read changes.</summary>
/// <param name="settings">From the command line.</param>
/// <param name="publish">Shows the problems of a buffer, by its URI and version.</param>
internal sealed class OpenFiles(Settings settings, Action<string, int?, List<Problem>> publish) : IDisposable
{
    private static readonly TimeSpan TypingPause = TimeSpan.FromMilliseconds(100);

    private static readonly StringComparer Paths =
        OperatingSystem.IsWindows() ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;

    private readonly Lock gate = new();
    private readonly SemaphoreSlim turn = new(1);
    private readonly Analyst analyst = new(settings.IsVerbose);
    private readonly Dictionary<string, Buffer> buffers = new(Paths);
    private readonly List<string> folders = [];
    private readonly Channel<bool> changes =
        Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });

    private long edits;

    public void ChangeFolders(IEnumerable<string> added, IEnumerable<string> removed)
    {
        lock (gate)
        {
            folders.AddRange(added);
            folders.RemoveAll(removed.Contains);
            Outdate(_ => true);
        }
    }

    public void Update(string path, string uri, int? version, string text)
    {
        lock (gate)
        {
            var buffer = buffers.GetValueOrDefault(path) ?? (buffers[path] = new Buffer(path, uri));
            (buffer.Text, buffer.Version, buffer.LastEdit) = (text.TrimStart('\uFEFF'), version, ++edits);
            NoteChange(path);
        }
    }

    public void Close(string path)
    {
        lock (gate)
        {
            if (buffers.Remove(path, out var buffer))
            {
                publish(buffer.Uri, null, []);
                NoteChange(path);
            }
        }
    }

    public void NoteChange(string path)
    {
        lock (gate)
        {
            // Until a report is current, what it reads is not known.
            Outdate(buffer => !buffer.IsCurrent || Paths.Equals(buffer.Path, path)
                || buffer.Report.Inputs.Count == 0 || buffer.Report.Inputs.Contains(path, Paths));
        }
    }

    /// <summary>The URI that the editor knows a file by, if it is open.</summary>
    public string? UriOf(string path)
    {
        lock (gate)
        {
            return buffers.GetValueOrDefault(path)?.Uri;
        }
    }

    /// <summary>Keeps the diagnostics up to date, the file that was edited last first.</summary>
    public async Task WatchAsync()
    {
        await foreach (var _ in changes.Reader.ReadAllAsync())
        {
            await Task.Delay(TypingPause);
            while (changes.Reader.Count == 0 && NextOutdated() is { } path)
            {
                await ReportAsync(path, CancellationToken.None);
            }
        }
    }

    public Task<Report> ReportAsync(string path, CancellationToken cancellation)
    {
        lock (gate)
        {
            return buffers.GetValueOrDefault(path) is { IsCurrent: true } buffer
                ? Task.FromResult(buffer.Report)
                : AskAsync(path, null, cancellation);
        }
    }

    public Task<Report> CompleteAsync(string path, Point cursor, CancellationToken cancellation) =>
        AskAsync(path, cursor, cancellation);

    public void Dispose()
    {
        changes.Writer.TryComplete();
        analyst.Dispose();
    }

    private void Outdate(Func<Buffer, bool> isAffected)
    {
        foreach (var buffer in buffers.Values.Where(isAffected))
        {
            buffer.IsCurrent = false;
            buffer.Generation++;
        }

        changes.Writer.TryWrite(true);
    }

    private string? NextOutdated()
    {
        lock (gate)
        {
            return buffers.Values.Where(buffer => !buffer.IsCurrent).MaxBy(buffer => buffer.LastEdit)?.Path;
        }
    }

    private async Task<Report> AskAsync(string path, Point? cursor, CancellationToken cancellation)
    {
        await Task.Yield();
        await turn.WaitAsync(cancellation);
        try
        {
            Buffer? buffer;
            Request request;
            long generation;
            lock (gate)
            {
                if (!buffers.TryGetValue(path, out buffer) || (cursor is null && buffer.IsCurrent))
                {
                    return buffer?.Report ?? new Report();
                }

                request = RequestFor(buffer) with { Cursor = cursor, Runaways = cursor is null ? [] : buffer.Runaways };
                generation = buffer.Generation;
            }

            var (report, runaways) = await analyst.AskAsync(request);
            lock (gate)
            {
                if (cursor is null && generation == buffer.Generation && buffers.GetValueOrDefault(path) == buffer)
                {
                    (buffer.Report, buffer.Runaways, buffer.IsCurrent) = (report, runaways, true);
                    publish(buffer.Uri, buffer.Version, report.Problems);
                }
            }

            return report;
        }
        finally
        {
            turn.Release();
        }
    }

    // The roots come in the order of the other commands, and then the workspace.
    private Request RequestFor(Buffer buffer)
    {
        var variable = Environment.GetEnvironmentVariable("SICKLE_PATH") ?? "";
        string[] roots =
        [
            .. settings.LibraryRoots, .. variable.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries),
            Path.GetDirectoryName(buffer.Path) ?? buffer.Path, .. folders,
        ];
        return new Request(
            buffer.Path,
            buffers.Values.ToDictionary(open => open.Path, open => open.Text),
            settings with
            {
                LibraryRoots = [.. roots.Select(Path.GetFullPath).Select(Path.TrimEndingDirectorySeparator).Distinct()],
                References = Array.ConvertAll(settings.References, Path.GetFullPath),
            });
    }

    private sealed class Buffer(string path, string uri)
    {
        public string Path { get; } = path;

        public string Uri { get; } = uri;

        public string Text { get; set; } = "";

        public int? Version { get; set; }

        public long LastEdit { get; set; }

        /// <summary>Counts the changes that bear on its report.</summary>
        public long Generation { get; set; }

        public bool IsCurrent { get; set; }

        public Report Report { get; set; } = new();

        public Runaway[] Runaways { get; set; } = [];
    }
}
