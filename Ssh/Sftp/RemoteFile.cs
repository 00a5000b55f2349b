using Sickle.Ports;
using Sickle.Ssh.Sessions;

namespace Sickle.Ssh.Sftp;

/// <summary>An open remote file. Many reads or writes are in flight at once, so none waits for a round trip.</summary>
internal sealed class RemoteFile(SftpSession sftp, string path, byte[] handle, bool appends)
    : RemoteDevice(sftp.Session)
{
    private const int BytesInFlight = 2 << 20;
    private const int MostWrites = 64;

    private readonly Queue<(uint Id, int Size)> reads = [];
    private readonly Queue<uint> writes = [];

    /// <summary>Of the next byte that the port gets or gives.</summary>
    private long position;

    /// <summary>The reply being consumed, and the rest of its data.</summary>
    private Reply? current;
    private ReadOnlyMemory<byte> unread;

    /// <summary>How far the reads in flight go beyond the reply being consumed.</summary>
    private int asked;

    /// <summary>How far they should. It grows while reading is sequential, so random access wastes little.</summary>
    private int readAhead = SftpSession.SafeBlock;

    private bool isAtEnd;

    public override bool CanPoll => false;

    public override bool HasPosition => true;

    public override bool CanSeek => true;

    public override bool HasLength => true;

    public override bool CanSetLength => Owner.IsOutput;

    public static Port Open(SftpSession sftp, string path, OpenModes modes, uint mode, bool isTextual)
    {
        var direction = (modes.HasFlag(OpenModes.Read) ? Direction.Input : 0)
            | (modes.HasFlag(OpenModes.Write) ? Direction.Output : 0);
        var file = new RemoteFile(sftp, path, sftp.Open(path, modes, mode), modes.HasFlag(OpenModes.Append));
        var port = new BinaryPort(path, direction, file);

        // Replacing bytes that are not UTF-8 would damage a copy in silence.
        return isTextual ? port.Transcode(new Transcoder(Codec.Utf8, EolStyle.None, ErrorMode.Raise)) : port;
    }

    public override Value GetPosition(Who who, int unread) => position - unread;

    public override void Seek(Who who, Value position)
    {
        var offset = Offset(who, position, long.MaxValue - (2 * BytesInFlight));
        StopReading();
        (this.position, isAtEnd) = (offset, false);
    }

    public override Value GetLength(Who who)
    {
        long size = 0;
        Guard(who, () => size = Size());
        return size;
    }

    public override void SetLength(Who who, Value length) => Guard(who, () =>
    {
        var size = Offset(who, length, long.MaxValue);
        StopReading();
        ConfirmWrites(0);
        sftp.Do(PacketType.SetFileStat, fields => fields.Bytes(handle).Word(Attributes.Size).Long(size), path);
    });

    public override void Flush(Who who) => Guard(who, () => ConfirmWrites(0));

    /// <summary>Any write that was lost has been reported by now, and a lost connection has closed the file.</summary>
    public override void Close(Who who) => Guard(who, () =>
    {
        StopReading();
        if (Session.IsConnected && !sftp.Link.IsBroken)
        {
            sftp.Close(handle, path);
        }
    });

    protected override int Receive(Span<byte> destination)
    {
        if (unread.IsEmpty)
        {
            Fetch();
        }

        var count = Math.Min(destination.Length, unread.Length);
        unread.Span[..count].CopyTo(destination);
        unread = unread[count..];
        position += count;
        return count;
    }

    protected override void Send(ReadOnlySpan<byte> bytes)
    {
        StopReading();
        if (appends && !isAtEnd)
        {
            (position, isAtEnd) = (Size(), true);
        }

        while (!bytes.IsEmpty)
        {
            var count = Math.Min(bytes.Length, sftp.Block);
            ConfirmWrites(MostWrites - 1);
            writes.Enqueue(sftp.Link.Send(
                PacketType.Write, bytes[..count], (fields, block) => fields.Bytes(handle).Long(position).Bytes(block)));
            position += count;
            bytes = bytes[count..];
        }
    }

    private void Fetch()
    {
        ConfirmWrites(0);
        current?.Dispose();
        current = null;
        while (asked < readAhead)
        {
            var size = Math.Min(sftp.Block, readAhead);
            var id = sftp.Link.Send(
                PacketType.Read, fields => fields.Bytes(handle).Long(position + asked).Word((uint)size));
            reads.Enqueue((id, size));
            asked += size;
        }

        var next = reads.Dequeue();
        asked -= next.Size;
        try
        {
            current = sftp.Await(next.Id, PacketType.Data, path);
            unread = current.Type == PacketType.Data ? current.Fields.Bytes() : default;
            readAhead = Math.Min(2 * readAhead, BytesInFlight);
        }
        finally
        {
            // After a short read, the ones that follow start at the wrong place.
            if (unread.Length != next.Size)
            {
                ForgetReads();
            }
        }
    }

    private void StopReading()
    {
        ForgetReads();
        current?.Dispose();
        (current, unread) = (null, default);
    }

    private void ForgetReads()
    {
        while (reads.TryDequeue(out var read))
        {
            sftp.Link.Forget(read.Id);
        }

        (asked, readAhead) = (0, SftpSession.SafeBlock);
    }

    private void ConfirmWrites(int mayRemain)
    {
        try
        {
            while (writes.Count > mayRemain)
            {
                sftp.Await(writes.Dequeue(), PacketType.Status, path).Dispose();
            }
        }
        catch (SshFailure)
        {
            while (writes.TryDequeue(out var id))
            {
                sftp.Link.Forget(id);
            }

            throw;
        }
    }

    private long Size()
    {
        ConfirmWrites(0);
        using var reply = sftp.Call(PacketType.FileStat, fields => fields.Bytes(handle), PacketType.Attributes, path);
        return (reply.Fields.Word() & Attributes.Size) != 0
            ? reply.Fields.Long()
            : throw new SshFailure("the server does not tell the file's size", path);
    }
}
