using System.Text;
using Sickle.Compiler.Diagnostics;
using Sickle.Reading;

namespace Sickle.Compiler.Libraries;

/// <summary>A source file that has been read.</summary>
/// <param name="Path">As diagnostics show it.</param>
/// <param name="PortablePath">
/// Relative to the root that it was found under, so that output does not depend on the folder.
/// </param>
/// <param name="Text">Decoded.</param>
/// <param name="Root">Numbers the roots, from 0, in the order that they were first read from.</param>
internal sealed record SourceFile(string Path, string PortablePath, string Text, int Root)
{
    /// <summary>Its name in an assembly, which tells apart files that have one path under different roots.</summary>
    public string EmbeddedPath => Root == 0 ? PortablePath : $"~{Root}/{PortablePath}";
}

/// <summary>All of a compilation's access to input files, so that a cache can tell when any has changed.</summary>
internal sealed class SourceFiles(DiagnosticBag diagnostics)
{
    private readonly Dictionary<string, byte[]?> inputs = [];
    private readonly Dictionary<string, byte[]> embedded = [];
    private readonly OrderedDictionary<string, SourceFile> files = [];
    private readonly OrderedDictionary<string, bool> roots = [];

    /// <summary>Each full path that was read, with its bytes, or probed and not found, with null.</summary>
    public IReadOnlyDictionary<string, byte[]?> Inputs => inputs;

    public IReadOnlyList<SourceFile> All => files.Values;

    public SourceFile? this[string path] => files.GetValueOrDefault(path);

    /// <summary>What an editor has made of a file that may not parse. It stands in for reading that file.</summary>
    public (string Path, List<SyntaxObject> Forms)? Draft { get; set; }

    /// <summary>Makes text readable at a path: an unsaved buffer, or a source that an assembly embeds.</summary>
    public void Embed(string path, string text) => embedded[Path.GetFullPath(path)] = Encoding.UTF8.GetBytes(text);

    public bool Exists(string path)
    {
        var exists = File.Exists(path);
        if (!exists && !path.Contains('\0', StringComparison.Ordinal))
        {
            var fullPath = Path.GetFullPath(path);
            if (embedded.ContainsKey(fullPath))
            {
                return true;
            }

            inputs[fullPath] = null;
        }

        return exists;
    }

    /// <summary>Null means that a diagnostic has been reported.</summary>
    public byte[]? ReadBytes(string path, SourceSpan at)
    {
        try
        {
            var fullPath = Path.GetFullPath(path);
            return embedded.GetValueOrDefault(fullPath) ?? (inputs[fullPath] = File.ReadAllBytes(path));
        }
        catch (Exception failure) when (InputErrors.IsFileFailure(failure))
        {
            diagnostics.Report(InputErrors.Unreadable(at, path, failure));
            return null;
        }
    }

    /// <summary>Null means that diagnostics have been reported.</summary>
    public List<SyntaxObject>? Read(string path, string portablePath, SourceSpan at) =>
        Read(path, portablePath, at, includer: null, foldCase: false);

    /// <summary>
    /// As <see cref="Read(string, string, SourceSpan)"/>, for a file named relative to the one at a span.
    /// </summary>
    public List<SyntaxObject>? Include(string path, SourceSpan at, bool foldCase) =>
        Read(Beside(at.File, path), Beside(this[at.File]?.PortablePath, path), at, this[at.File], foldCase);

    /// <summary>Without "." and ".." where they can go, so that a file has one name and a cycle is seen.</summary>
    public static string Beside(string? file, string path)
    {
        var joined = Path.Combine(Path.GetDirectoryName(file) ?? "", path);
        return joined.Length == 0 || joined.Contains('\0', StringComparison.Ordinal) ? joined
            : Path.IsPathRooted(joined) ? Path.GetFullPath(joined)
            : Path.GetRelativePath(".", joined);
    }

    private List<SyntaxObject>? Read(
        string path, string portablePath, SourceSpan at, SourceFile? includer, bool foldCase)
    {
        if (ReadBytes(path, at) is not { } bytes)
        {
            return null;
        }

        List<ReadError> errors = [];
        var text = SourceDecoder.Decode(bytes, path, errors);
        var file = files.GetValueOrDefault(path)
            ?? new SourceFile(
                path, portablePath.Replace('\\', '/'), text, includer?.Root ?? RootOf(path, portablePath));
        files[path] = file with { Text = text };
        if (Draft is { } draft && draft.Path == path)
        {
            return draft.Forms;
        }

        var forms = errors.Count == 0 ? SourceReader.ReadAll(text, path, errors, foldCase) : null;
        errors.ForEach(error => diagnostics.Report(InputErrors.FromReader(error)));
        return errors.Count == 0 ? forms : null;
    }

    private int RootOf(string path, string portablePath)
    {
        var fullPath = Path.GetFullPath(path);
        roots.TryAdd(fullPath[..Math.Max(0, fullPath.Length - portablePath.Length)], true, out var index);
        return index;
    }
}
