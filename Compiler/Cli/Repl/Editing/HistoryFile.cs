using Sickle.Tool.Output;

namespace Sickle.Tool.Repl.Editing;

/// <summary>The file in which PrettyPrompt keeps entries, one a line.</summary>
internal static class HistoryFile
{
    private static string Usual =>
        Path.Join(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".sickle_history");

    /// <summary>Cuts it to its last entries. Null if history is not to be saved, or cannot be.</summary>
    public static string? Prepare(string? named, int limit)
    {
        if (named == "off" || limit == 0)
        {
            return null;
        }

        try
        {
            var path = Path.GetFullPath(named ?? Usual);
            var options = new FileStreamOptions { Mode = FileMode.Append, Access = FileAccess.Write };
            if (!OperatingSystem.IsWindows())
            {
                options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
            }

            File.Open(path, options).Dispose();
            if (File.ReadAllLines(path) is var entries && entries.Length > limit)
            {
                File.WriteAllLines(path, entries[^limit..]);
            }

            return path;
        }
        catch (Exception trouble) when (FileTrouble.Is(trouble))
        {
            Console.Error.WriteLine($"sickle: the history will not be saved: {trouble.Message}");
            return null;
        }
    }
}
