namespace Sickle.Build;

/// <summary>
/// What the last successful compilation was asked for, then a blank line, then the size and time of each file that it
/// read, wrote or looked for. MSBuild's own check knows only files that exist, and only that they are newer.
/// </summary>
internal sealed class LastBuild(string path, IReadOnlyList<string> request)
{
    /// <summary>Why the compiler must run, or null.</summary>
    public string? FindChange(IEnumerable<string> declaredInputs)
    {
        if (!File.Exists(path))
        {
            return "there is no earlier result";
        }

        var lines = File.ReadAllLines(path);
        if (!lines.Take(request.Count + 1).SequenceEqual([.. request, ""]))
        {
            return "the options or the list of files changed";
        }

        HashSet<string> stamps = [.. lines.Skip(request.Count + 1)];
        var files = stamps.Select(stamp => stamp.Substring(stamp.IndexOf(' ') + 1)).Concat(declaredInputs);
        return files.FirstOrDefault(file => !stamps.Contains(Stamp(file))) is { } changed
            ? $"'{changed}' changed"
            : null;
    }

    public void Forget() => File.Delete(path);

    /// <summary>
    /// Records nothing if an input was saved while the compiler ran, as it may have seen the old text.
    /// </summary>
    public void Record(IReadOnlyList<string> inputs, IEnumerable<string> outputs, DateTime started)
    {
        var stamps = inputs.Concat(outputs).Select(Stamp).ToList();
        if (inputs.Except(outputs).Select(File.GetLastWriteTimeUtc)
            .Any(time => time > started && time <= DateTime.UtcNow))
        {
            return;
        }

        var temporary = $"{path}.{Guid.NewGuid():N}.tmp";
        File.WriteAllLines(temporary, [.. request, "", .. stamps]);
        Forget();
        File.Move(temporary, path);
    }

    private static string Stamp(string file) => new FileInfo(file) is { Exists: true } info
        ? FormattableString.Invariant($"{info.Length}@{info.LastWriteTimeUtc.Ticks} {file}")
        : $"absent {file}";
}
