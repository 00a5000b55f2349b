namespace Sickle.Tool.Running;

/// <summary>A path that a compilation looked at, with what it held: null where there was no file.</summary>
/// <remarks>Comparing the bytes is exact, and quicker than loading the system's cryptography to hash them.</remarks>
internal sealed record InputFile(string Path, byte[]? Content)
{
    public static InputFile Read(string path)
    {
        var file = new FileInfo(path);
        if (file.Exists && file.Attributes.HasFlag(FileAttributes.ReparsePoint))
        {
            file = (FileInfo?)file.ResolveLinkTarget(returnFinalTarget: true) ?? file;
        }

        // A pipe has no length, and reading it would block or take the program's text away from the compiler.
        return new(path, !file.Exists ? null : file.Length == 0 ? [] : File.ReadAllBytes(path));
    }

    public bool IsUnchanged() =>
        Read(Path).Content is { } now ? Content is not null && now.AsSpan().SequenceEqual(Content) : Content is null;
}
