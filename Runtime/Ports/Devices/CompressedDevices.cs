using System.IO.Compression;
using Sickle.Compression;

namespace Sickle.Ports.Devices;

/// <summary>A compressed file, on top of a binary port that nothing else uses. Positions count plain bytes.</summary>
internal abstract class CompressedDevice(BinaryPort file) : Device<byte>
{
    public override int BufferSize => File.Device.BufferSize;

    public override bool IsFile => true;

    public override nint? Descriptor => File.Device.Descriptor;

    public override bool CanPoll => false;

    public override bool HasPosition => true;

    protected BinaryPort File { get; } = file;

    protected long Position { get; set; }

    public override Value GetPosition(Who who, int unread) => Value.Fixnum(Position - unread);

    public override void Close(Who who) => File.Close(who);
}

/// <summary>Each flush ends a gzip member or an LZ4 frame, so a file is whole even if it is never closed.</summary>
internal sealed class CompressingDevice(BinaryPort file, CompressionFormat format, int effort) : CompressedDevice(file)
{
    private Stream? member;

    public override bool CanSeek => true;

    public override void Write(Who who, ReadOnlySpan<byte> elements)
    {
        if (!elements.IsEmpty)
        {
            member ??= CompressedStreams.Writer(format, effort, new PortStream(File) { Caller = who });
            member.Write(elements);
            Position += elements.Length;
        }
    }

    /// <summary>It can only go forward, by writing zeros.</summary>
    public override void Seek(Who who, Value position)
    {
        var target = Offset(who, position, long.MaxValue);
        var zeros = target >= Position ? new byte[BufferSize] : throw IOViolation.InvalidPosition(who, Owner, position);
        while (Position < target)
        {
            Write(who, zeros.AsSpan(0, (int)Math.Min(zeros.Length, target - Position)));
        }
    }

    public override void Flush(Who who)
    {
        (var finished, member) = (member, null);
        finished?.Dispose();
        File.Flush(who);
    }
}

internal sealed class DecompressingDevice : CompressedDevice
{
    private readonly CompressionFormat format;
    private readonly Value start;
    private PortStream source;
    private Stream plain;
    private bool hasEnded;

    public DecompressingDevice(Who who, BinaryPort file, CompressionFormat format)
        : base(file)
    {
        (this.format, start) = (format, file.CanSeek ? file.GetPosition(who) : Value.False);
        (source, plain) = Open();
    }

    public override bool CanSeek => File.CanSeek;

    /// <summary>
    /// .NET takes a truncated gzip file for a whole one. So a member with this content is read after the file: it
    /// comes out as it is only if the file ended where a member does.
    /// </summary>
    private static ReadOnlySpan<byte> Seal => "the end of the file"u8;

    public override int Read(Who who, Span<byte> destination)
    {
        source.Caller = who;
        try
        {
            var count = hasEnded ? 0 : format == CompressionFormat.Gzip ? ReadGzip(destination) : ReadLz4(destination);
            hasEnded = count == 0;
            Position += count;
            return count;
        }
        catch (Exception damage) when (damage is InvalidDataException or InvalidOperationException
            or NotImplementedException || IOViolation.IsRefusal(damage))
        {
            var fault = source.HasEnded ? "truncated" : "corrupt";
            throw IOViolation.OnPort(who, Owner, ConditionTypes.IORead, $"the compressed file is {fault}");
        }
    }

    /// <summary>Going back means reading again from the start.</summary>
    public override void Seek(Who who, Value position)
    {
        var target = Offset(who, position, long.MaxValue);
        if (target < Position)
        {
            File.Seek(who, start);
            ((source, plain), Position, hasEnded) = (Open(), 0, false);
        }

        var skipped = new byte[BufferSize];
        while (Position < target)
        {
            if (Read(who, skipped.AsSpan(0, (int)Math.Min(skipped.Length, target - Position))) == 0)
            {
                throw IOViolation.InvalidPosition(who, Owner, position);
            }
        }
    }

    private static byte[] SealMember()
    {
        using var member = new MemoryStream();
        using (var gzip = new GZipStream(member, CompressionLevel.Fastest))
        {
            gzip.Write(Seal);
        }

        return member.ToArray();
    }

    private (PortStream, Stream) Open()
    {
        var bytes = new PortStream(File, format == CompressionFormat.Gzip ? SealMember() : default);
        return (bytes, CompressedStreams.Reader(format, bytes));
    }

    private int ReadGzip(Span<byte> destination)
    {
        var count = plain.Read(destination);
        if (!source.HasEnded)
        {
            return count;
        }

        Span<byte> rest = stackalloc byte[Seal.Length + 1];
        rest = rest[..plain.ReadAtLeast(rest, rest.Length, throwOnEndOfStream: false)];
        return Seal.SequenceEqual([.. destination[..count], .. rest]) ? 0 : throw new InvalidDataException();
    }

    /// <summary>The library reports an end after each frame.</summary>
    private int ReadLz4(Span<byte> destination)
    {
        var count = plain.Read(destination);
        while (count == 0 && File.Fill(source.Caller))
        {
            count = plain.Read(destination);
        }

        return count;
    }
}
