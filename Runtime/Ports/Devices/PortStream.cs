namespace Sickle.Ports.Devices;

/// <summary>A binary port as a stream, for the compression libraries. Disposing of it leaves the port open.</summary>
/// <param name="port">What it reads or writes.</param>
/// <param name="epilogue">Bytes that are read after the port's own.</param>
internal sealed class PortStream(BinaryPort port, ReadOnlyMemory<byte> epilogue = default) : Stream
{
    /// <summary>The procedure that errors of the port are reported for.</summary>
    public Who Caller { get; set; }

    /// <summary>Whether a read has found the port at its end.</summary>
    public bool HasEnded { get; private set; }

    public override bool CanRead => port.IsInput;

    public override bool CanWrite => port.IsOutput;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override int Read(Span<byte> buffer)
    {
        if (buffer.IsEmpty)
        {
            return 0;
        }

        var count = HasEnded ? 0 : port.ReadSome(Caller, buffer);
        HasEnded = count == 0;
        if (HasEnded)
        {
            count = Math.Min(buffer.Length, epilogue.Length);
            epilogue.Span[..count].CopyTo(buffer);
            epilogue = epilogue[count..];
        }

        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer) => port.Write(Caller, buffer);

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
