namespace Sickle.Ports.Devices;

/// <summary>Reads a bytevector, or the characters of a string.</summary>
internal sealed class MemorySource<T>(T[] contents) : Device<T>
    where T : unmanaged
{
    private int next;

    public override int BufferSize => Math.Clamp(contents.Length, 2 * Codec.LongestCharacter, base.BufferSize);

    public override bool HasPosition => true;

    public override bool CanSeek => true;

    public override bool IsInMemory => true;

    public override bool HasLength => true;

    public override T[] Lend(out int start)
    {
        (start, next) = (next, contents.Length);
        return contents;
    }

    public override Value GetLength(Who who) => Value.Fixnum(contents.Length);

    public override Value GetPosition(Who who, int unread) => Value.Fixnum(next - unread);

    public override void Seek(Who who, Value position) => next = (int)Offset(who, position, contents.Length);
}

/// <summary>Collects output for a bytevector or a string.</summary>
internal sealed class MemorySink<T> : Device<T>
    where T : unmanaged
{
    private T[] contents = [];
    private int length;
    private int next;

    public override int BufferSize => 64;

    public override bool HasPosition => true;

    public override bool CanSeek => true;

    public override bool IsInMemory => true;

    public override bool HasLength => true;

    public override bool CanSetLength => true;

    public override void Write(Who who, ReadOnlySpan<T> elements)
    {
        if (elements.Length > contents.Length - next)
        {
            Array.Resize(ref contents, Capacity.Grow(who, contents.Length, (long)next + elements.Length));
        }

        elements.CopyTo(contents.AsSpan(next));
        next += elements.Length;
        length = Math.Max(length, next);
    }

    public override Value GetPosition(Who who, int unread) => Value.Fixnum(next);

    public override void Seek(Who who, Value position) => next = (int)Offset(who, position, length);

    public override Value GetLength(Who who) => Value.Fixnum(length);

    public override void SetLength(Who who, Value wanted)
    {
        var size = (int)Offset(who, wanted, Array.MaxLength);
        Array.Resize(ref contents, size);
        (length, next) = (size, Math.Min(next, size));
    }

    public T[] Copy() => contents.AsSpan(0, length).ToArray();

    /// <summary>Returns the contents, and starts afresh.</summary>
    public T[] Take()
    {
        var taken = length > 0 && length == contents.Length ? contents : Copy();
        (contents, length, next) = ([], 0, 0);
        return taken;
    }
}
