namespace Sickle.Ports.Devices;

/// <summary>A file or a pipe. The stream is unbuffered, because the port buffers.</summary>
internal sealed class FileDevice(Stream stream, int bufferSize, bool appends = false) : Device<byte>
{
    public override int BufferSize => bufferSize;

    public override bool IsFile => true;

    public override bool IsReady => CanSeek;

    public override bool HasPosition => CanSeek;

    public override bool CanSeek { get; } = stream.CanSeek;

    public override int Read(Who who, Span<byte> destination)
    {
        try
        {
            return stream.Read(destination);
        }
        catch (Exception refusal) when (IOViolation.IsRefusal(refusal))
        {
            throw IOViolation.OnPort(who, Owner, ConditionTypes.IORead, refusal.Message);
        }
    }

    public override void Write(Who who, ReadOnlySpan<byte> elements)
    {
        try
        {
            if (appends && CanSeek)
            {
                stream.Seek(0, SeekOrigin.End);
            }

            stream.Write(elements);
        }
        catch (Exception refusal) when (IOViolation.IsRefusal(refusal))
        {
            throw IOViolation.OnPort(who, Owner, ConditionTypes.IOWrite, refusal.Message);
        }
    }

    public override Value GetPosition(Who who, int unread) => Value.Fixnum(stream.Position - unread);

    public override void Seek(Who who, Value position) => stream.Position = Offset(who, position, long.MaxValue);

    public override void Close(Who who) => stream.Dispose();
}
