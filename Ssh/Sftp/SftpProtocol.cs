using System.Buffers;
using Sickle.Ssh.Transport;

namespace Sickle.Ssh.Sftp;

/// <summary>The packets of version 3 of the protocol, draft-ietf-secsh-filexfer-02.</summary>
internal enum PacketType : byte
{
    Init = 1,
    Version = 2,
    Open = 3,
    Close = 4,
    Read = 5,
    Write = 6,
    LinkStat = 7,
    FileStat = 8,
    SetStat = 9,
    SetFileStat = 10,
    Remove = 13,
    MakeDirectory = 14,
    RemoveDirectory = 15,
    Rename = 18,
    ReadLink = 19,
    Symlink = 20,
    Status = 101,
    Handle = 102,
    Data = 103,
    Name = 104,
    Attributes = 105,
    Extended = 200,
    ExtendedReply = 201,
}

internal enum Status : uint
{
    Ok,
    Eof,
    NoSuchFile,
    PermissionDenied,
    Failure,
    BadMessage,
    NoConnection,
    ConnectionLost,
    OpUnsupported,
    InvalidHandle,
    NoSuchPath,
    FileAlreadyExist,
    WriteProtect,
    NoMedia,
}

[Flags]
internal enum OpenModes : uint
{
    Read = 1,
    Write = 2,
    Append = 4,
    Create = 8,
    Truncate = 16,
    Exclusive = 32,
}

/// <summary>The bits that say which of a file's attributes follow.</summary>
internal static class Attributes
{
    public const uint Size = 1;
    public const uint Permissions = 4;
}

/// <summary>A packet from the server, in a pooled buffer that disposing of it gives back.</summary>
internal sealed class Reply : IDisposable
{
    private readonly byte[] buffer;

    public Reply(byte[] buffer, int length)
    {
        this.buffer = buffer;
        Fields = new PacketReader(buffer.AsMemory(0, length));
        Type = (PacketType)Fields.Byte();
        Id = Fields.Word();
        Status = Type == PacketType.Status ? (Status)Fields.Word() : Status.Ok;
    }

    public PacketType Type { get; }

    /// <summary>The request that it answers; or in the first packet, the version.</summary>
    public uint Id { get; }

    public Status Status { get; }

    public PacketReader Fields { get; }

    public void Dispose() => ArrayPool<byte>.Shared.Return(buffer);
}
