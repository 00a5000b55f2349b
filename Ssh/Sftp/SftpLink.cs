using System.Buffers;
using System.Buffers.Binary;
using Sickle.Ssh.Transport;

namespace Sickle.Ssh.Sftp;

/// <summary>Sends requests over a channel, any number at a time, and matches the replies to them.</summary>
/// <remarks>
/// SSH.NET's client needs a connection of its own, and so a second authentication. It also resolves links in the paths
/// that it is given, and can neither read a link nor create a file with a mode.
/// </remarks>
internal sealed class SftpLink
{
    private const int LargestReply = 1 << 20;

    private readonly Lock turn = new();
    private readonly Channel channel;
    private readonly PacketWriter request = new();

    /// <summary>The requests whose replies are wanted, with those that came while another was awaited.</summary>
    private readonly Dictionary<uint, Reply?> outstanding = [];

    private uint lastId;
    private string? breakdown;

    public SftpLink(Connection connection) => channel = connection.Channels.Open(channel =>
    {
        if (!channel.Ask("subsystem", new PacketWriter().Text("sftp")))
        {
            throw new SshFailure("the server does not offer SFTP");
        }

        channel.Write(new PacketWriter().Word(5).Byte((byte)PacketType.Init).Word(3).Written, connection.Timeout);
        using var greeting = ReadReply(channel);
        if (greeting is not { Type: PacketType.Version, Id: 3 })
        {
            throw new SshFailure("the server does not speak version 3 of SFTP");
        }

        while (!greeting.Fields.IsAtEnd)
        {
            Extensions.Add(greeting.Fields.Text());
            greeting.Fields.Bytes();
        }
    });

    public HashSet<string> Extensions { get; } = [];

    public bool IsBroken => breakdown is not null;

    public bool IsOpenSsh => channel.Connection.ServerVersion.Contains("OpenSSH", StringComparison.Ordinal)
        || Extensions.Contains("posix-rename@openssh.com");

    /// <summary>Returns the request's number, which must be given to <see cref="Await"/> or forgotten.</summary>
    public uint Send(PacketType type, Action<PacketWriter> fill) => Send(type, fill, static (to, fill) => fill(to));

    /// <inheritdoc cref="Send(PacketType, Action{PacketWriter})"/>
    public uint Send<TState>(PacketType type, TState state, Action<PacketWriter, TState> fill)
        where TState : allows ref struct
    {
        lock (turn)
        {
            fill(request.Clear().Word(0).Byte((byte)type).Word(++lastId), state);
            BinaryPrimitives.WriteInt32BigEndian(request.Written, request.Written.Count - sizeof(int));
            Exchange(() => channel.Write(request.Written, channel.Connection.Timeout));
            outstanding[lastId] = null;
            return lastId;
        }
    }

    public Reply Await(uint id)
    {
        lock (turn)
        {
            while (outstanding[id] is null)
            {
                Exchange(ReceiveOne);
            }

            outstanding.Remove(id, out var reply);
            return reply!;
        }
    }

    public void Forget(uint id)
    {
        lock (turn)
        {
            outstanding.Remove(id, out var reply);
            reply?.Dispose();
        }
    }

    public void Close() => channel.Close();

    private static Reply ReadReply(Channel channel)
    {
        Span<byte> header = stackalloc byte[sizeof(int)];
        Fill(channel, header);
        var length = BinaryPrimitives.ReadInt32BigEndian(header);
        var buffer = length is > 0 and <= LargestReply
            ? ArrayPool<byte>.Shared.Rent(length)
            : throw new SshFailure("the server's reply is not SFTP; does a start-up file of the remote shell print?");
        Fill(channel, buffer.AsSpan(0, length));
        return new Reply(buffer, length);
    }

    private static void Fill(Channel channel, Span<byte> rest)
    {
        while (!rest.IsEmpty)
        {
            var count = channel.Read(Output.Standard, rest, channel.Connection.Timeout);
            rest = count > 0 ? rest[count..] : throw new SshFailure("the SFTP server has hung up");
        }
    }

    private void ReceiveOne()
    {
        var reply = ReadReply(channel);
        if (outstanding.ContainsKey(reply.Id))
        {
            outstanding[reply.Id] = reply;
        }
        else
        {
            reply.Dispose();
        }
    }

    /// <summary>A failure may leave half a packet behind, so nothing can follow it.</summary>
    private void Exchange(Action step)
    {
        if (breakdown is not null)
        {
            throw new SshFailure(breakdown);
        }

        try
        {
            step();
        }
        catch (SshFailure failure)
        {
            breakdown = failure.Message;
            Close();
            throw;
        }
    }
}
