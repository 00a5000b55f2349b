namespace Sickle.Ports.Devices;

/// <summary>A file or a pipe. The stream is unbuffered, because the port buffers.</summary>
internal sealed class FileDevice(Stream stream, int bufferSize, bool appends = false) : Device<byte>
{
    public override int BufferSize => bufferSize;

    public override bool IsFile => true;

    public override nint? Descriptor { get; } = (stream as FileStream)?.SafeFileHandle.DangerousGetHandle();

    public override bool IsReady => CanSeek || (CanPoll && UnixDescriptors.IsReadable((int)Descriptor!));

    public override bool HasRoom => CanSeek || (CanPoll && UnixDescriptors.IsWritable((int)Descriptor!));

    public override bool CanPoll => CanSeek || (!OperatingSystem.IsWindows() && Descriptor is not null);

    public override bool HasLength => CanSeek;

    public override bool CanSetLength => CanSeek && Owner.IsOutput;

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

    public override Value GetLength(Who who) => Value.Fixnum(stream.Length);

    public override void SetLength(Who who, Value length)
    {
        var position = stream.Position;
        try
        {
            stream.SetLength(Offset(who, length, long.MaxValue));
        }
        catch (Exception refusal) when (IOViolation.IsRefusal(refusal))
        {
            throw IOViolation.OnPort(who, Owner, ConditionTypes.IOWrite, refusal.Message);
        }

        stream.Position = position;
    }

    public override void Close(Who who) => stream.Dispose();
}
