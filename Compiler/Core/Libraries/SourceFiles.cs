using System.Text;
using Sickle.Compiler.Diagnostics;
using Sickle.Reading;

namespace Sickle.Compiler.Libraries;

/// <summary>A source file that has been read.</summary>
/// <param name="Path">As diagnostics show it.</param>
/// <param name="PortablePath">Relative to the root that it was found under, so that output does not depend on the folder.</param>
/// <param name="Text">Decoded.</param>
internal sealed record SourceFile(string Path, string PortablePath, string Text);

/// <summary>All of a compilation's access to input files, so that a cache can tell when any has changed.</summary>
internal sealed class SourceFiles(DiagnosticBag diagnostics)
{
    private readonly Dictionary<string, byte[]?> inputs = [];
    private readonly Dictionary<string, byte[]> embedded = [];
    private readonly OrderedDictionary<string, SourceFile> files = [];

    /// <summary>Each full path that was read, with its bytes, or probed and not found, with null.</summary>
    public IReadOnlyDictionary<string, byte[]?> Inputs => inputs;

    public IReadOnlyList<SourceFile> All => files.Values;

    public SourceFile? this[string path] => files.GetValueOrDefault(path);

    /// <summary>Makes a source that is embedded in an assembly readable, at a path below the assembly's own.</summary>
    public void Embed(string path, string text) => embedded[Path.GetFullPath(path)] = Encoding.UTF8.GetBytes(text);

    public bool Exists(string path)
    {
        var exists = File.Exists(path);
        if (!exists && !path.Contains('\0', StringComparison.Ordinal))
        {
            inputs[Path.GetFullPath(path)] = null;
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
    public List<SyntaxObject>? Read(string path, string portablePath, SourceSpan at, bool foldCase = false)
    {
        if (ReadBytes(path, at) is not { } bytes)
        {
            return null;
        }

        List<ReadError> errors = [];
        var text = SourceDecoder.Decode(bytes, path, errors);
        files.TryAdd(path, new SourceFile(path, portablePath.Replace('\\', '/'), text));
        var forms = errors.Count == 0 ? SourceReader.ReadAll(text, path, errors, foldCase) : null;
        errors.ForEach(error => diagnostics.Report(InputErrors.FromReader(error)));
        return errors.Count == 0 ? forms : null;
    }

    public List<SyntaxObject>? Include(string path, SourceSpan at, bool foldCase) => Read(
        Path.Combine(Path.GetDirectoryName(at.File) ?? "", path),
        Path.Combine(Path.GetDirectoryName(this[at.File]?.PortablePath) ?? "", path),
        at,
        foldCase);
}
