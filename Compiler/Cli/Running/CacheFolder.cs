using Sickle.Tool.Output;

namespace Sickle.Tool.Running;

/// <summary>Where the cache is, and how it is kept small.</summary>
internal static class CacheFolder
{
    public const string EntryExtension = ".sickle-cache";

    private const string PruneMarker = "sickle-last-pruned";
    private const int PruneEveryHours = 24;
    private const int KeepUnusedDays = 30;
    private const long MostBytes = 512L * 1024 * 1024;

    public static string? Locate()
    {
        if (Variable("SICKLE_CACHE") is { } chosen)
        {
            return Path.GetFullPath(chosen);
        }

        var caches = OperatingSystem.IsWindows() ? Variable("LOCALAPPDATA")
            : Variable("XDG_CACHE_HOME") is ['/', ..] standard ? standard
            : Variable("HOME") is { } home ? Path.Join(home, OperatingSystem.IsMacOS() ? "Library/Caches" : ".cache")
            : null;
        return caches is null ? null : Path.Join(caches, "sickle");
    }

    /// <summary>For this user alone: entries hold source text, and code that will be run.</summary>
    public static void Create(string folder) => _ = OperatingSystem.IsWindows()
        ? Directory.CreateDirectory(folder)
        : Directory.CreateDirectory(folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);

    /// <summary>Keeps an entry from being pruned, with at most one write a day.</summary>
    public static void MarkUsed(FileInfo entry)
    {
        try
        {
            if (!IsRecent(entry))
            {
                entry.LastWriteTimeUtc = DateTime.UtcNow;
            }
        }
        catch (Exception trouble) when (FileTrouble.Is(trouble))
        {
            // A read-only cache still serves.
        }
    }

    /// <summary>Once a day, drops the entries that are long unused, and the least recent of too many.</summary>
    public static void Prune(string folder)
    {
        var marker = new FileInfo(Path.Join(folder, PruneMarker));
        if (marker.Exists && IsRecent(marker))
        {
            return;
        }

        File.WriteAllBytes(marker.FullName, []);
        var oldest = DateTime.UtcNow.AddDays(-KeepUnusedDays);
        long bytes = 0;

        // The pattern also finds what a killed run had staged, and nothing that is not ours.
        var entries = new DirectoryInfo(folder).GetFiles($"*{EntryExtension}*").Where(file => file.Exists);
        foreach (var entry in entries.OrderByDescending(file => file.LastWriteTimeUtc))
        {
            bytes += entry.Length;
            if (bytes > MostBytes || entry.LastWriteTimeUtc < oldest)
            {
                entry.Delete();
            }
        }
    }

    private static bool IsRecent(FileInfo file) => file.LastWriteTimeUtc > DateTime.UtcNow.AddHours(-PruneEveryHours);

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
