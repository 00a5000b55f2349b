using System.Globalization;
using System.Runtime.InteropServices;
using Sickle.Tool.Output;

namespace Sickle.Tool.Running;

/// <summary>The place in the user's cache for one program under one compiler and one set of options.</summary>
/// <remarks>An entry is replaced whole, by a rename, so runs need no lock. Any trouble is only a miss.</remarks>
internal sealed class ProgramCache
{
    private readonly string folder;
    private readonly string key;

    private ProgramCache(string folder, string key)
    {
        (this.folder, this.key) = (folder, key);
        var name = CacheEntry.Checksum(MemoryMarshal.AsBytes(key.AsSpan()));
        EntryPath = Path.Join(folder, name.ToString("x8", CultureInfo.InvariantCulture) + CacheFolder.EntryExtension);
    }

    public string EntryPath { get; }

    /// <summary>Null if the user has no folder for caches, or the request's paths lead nowhere.</summary>
    public static ProgramCache? For(RunRequest request)
    {
        try
        {
            return CacheFolder.Locate() is { } folder ? new(folder, KeyOf(request)) : null;
        }
        catch (Exception trouble) when (FileTrouble.Is(trouble))
        {
            return null;
        }
    }

    /// <summary>The stored program, if every file that it was compiled from is as it was.</summary>
    public RunnableProgram? Find()
    {
        try
        {
            var file = new FileInfo(EntryPath);
            if (!file.Exists || CacheEntry.Decode(File.ReadAllBytes(EntryPath), key) is not { } entry
                || !Array.TrueForAll(entry.Inputs, input => input.IsUnchanged()))
            {
                return null;
            }

            CacheFolder.MarkUsed(file);
            return entry.Program;
        }
        catch (Exception trouble) when (FileTrouble.Is(trouble))
        {
            return null;
        }
    }

    /// <summary>Null if it was stored, or else why not.</summary>
    public string? Store(RunnableProgram program, IReadOnlyDictionary<string, byte[]?> inputs)
    {
        var entry = new CacheEntry(key, [.. inputs.Select(input => new InputFile(input.Key, input.Value))], program);
        try
        {
            CacheFolder.Create(folder);
            using var files = new StagedFiles();
            files.Add(EntryPath, entry.Encode());
            files.Commit();
            CacheFolder.Prune(folder);
            return null;
        }
        catch (Exception trouble) when (FileTrouble.Is(trouble))
        {
            return trouble.Message;
        }
    }

    private static string KeyOf(RunRequest request)
    {
        var settings = request.Settings;
        var searchPath = Environment.GetEnvironmentVariable("SICKLE_PATH") ?? "";
        string[] parts =
        [
            Installation.Identity, Path.GetFullPath(request.Program), settings.Level,
            string.Join('\0', settings.LibraryExtensions), FullPaths(settings.LibraryRoots),
            FullPaths(searchPath.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)),
            FullPaths(settings.References),
        ];
        return string.Join("\0\0", parts);
    }

    private static string FullPaths(string[] paths) => string.Join('\0', Array.ConvertAll(paths, Path.GetFullPath));
}
