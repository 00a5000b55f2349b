namespace Sickle.Ssh.Transport;

/// <summary>Bytes that have arrived and not been read.</summary>
internal sealed class ByteQueue
{
    private byte[] buffer = [];
    private int start;

    public int Count { get; private set; }

    private Span<byte> Contents => buffer.AsSpan(start, Count);

    public void Add(ReadOnlySpan<byte> bytes)
    {
        var needed = checked(Count + bytes.Length);
        if ((long)start + needed > buffer.Length)
        {
            var target = needed <= buffer.Length / 2 ? buffer : new byte[Math.Min(2L * needed, Array.MaxLength)];
            Contents.CopyTo(target);
            (buffer, start) = (target, 0);
        }

        bytes.CopyTo(buffer.AsSpan(start + Count));
        Count = needed;
    }

    public void PutBack(ReadOnlySpan<byte> bytes) =>
        (buffer, start, Count) = ([.. bytes, .. Contents], 0, bytes.Length + Count);

    public int Take(Span<byte> destination)
    {
        var taken = Math.Min(Count, destination.Length);
        Contents[..taken].CopyTo(destination);
        Count -= taken;
        start = Count == 0 ? 0 : start + taken;
        return taken;
    }
}
