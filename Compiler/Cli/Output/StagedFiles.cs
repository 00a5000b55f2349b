namespace Sickle.Tool.Output;

/// <summary>Writes files beside their destinations, and renames them only once all are written.</summary>
internal sealed class StagedFiles : IDisposable
{
    private readonly Queue<(string Temporary, string Destination)> staged = [];

    /// <summary>Leaves alone a file that already has this content: a running program may have it open.</summary>
    public void Add(string path, byte[] content)
    {
        if (Directory.Exists(path))
        {
            throw new IOException($"'{path}' is a folder.");
        }

        if (File.Exists(path) && File.ReadAllBytes(path).AsSpan().SequenceEqual(content))
        {
            return;
        }

        var temporary = $"{path}.{Guid.NewGuid():N}.tmp";
        using var file = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write);
        staged.Enqueue((temporary, path));
        file.Write(content);
    }

    /// <summary>Moves the files into place, in the order that they were added.</summary>
    public void Commit()
    {
        while (staged.TryPeek(out var file))
        {
            File.Move(file.Temporary, file.Destination, overwrite: true);
            staged.Dequeue();
        }
    }

    public void Dispose()
    {
        while (staged.TryDequeue(out var file))
        {
            File.Delete(file.Temporary);
        }
    }
}
