using Renci.SshNet.Messages;
using Renci.SshNet.Messages.Connection;

namespace Sickle.Ssh.Transport;

internal enum Output
{
    Standard,
    Error,
}

/// <summary>A session channel of RFC 4254.</summary>
/// <remarks>
/// SSH.NET's own cannot run a command on a terminal, and lets the server send 2 GB ahead of the reader. Here the server
/// gets room only as the program reads, or while the program waits for something that unread output may be holding up.
/// </remarks>
internal sealed class Channel(Connection connection)
{
    private const int Window = 2 << 20;
    private const int LargestPacket = 32768;

    /// <summary>Guards the fields, and is never held while sending.</summary>
    private readonly object state = new();

    /// <summary>Keeps any message from following the one that closes the channel.</summary>
    private readonly Lock sending = new();

    private readonly ByteQueue[] received = [new(), new()];
    private ChannelOpenConfirmationMessage? opened;
    private string? refusal;
    private bool? answer;
    private long serverRoom = Window;
    private long ourRoom;
    private bool hasEnded;
    private bool isClosed;
    private bool hasSentEnd;
    private bool hasSentClose;

    public Connection Connection => connection;

    /// <summary>Whether output is dropped as it arrives, because nothing will read it.</summary>
    public bool DropsOutput { get; set; }

    public long? ExitStatus { get; private set; }

    /// <summary>The signal that ended the command, without "SIG".</summary>
    public string? ExitSignal { get; private set; }

    public bool HasRoom => Volatile.Read(ref ourRoom) > 0;

    private uint Peer => opened!.RemoteChannelNumber;

    public void Open(uint number)
    {
        connection.Send(new ChannelOpenMessage(number, Window, LargestPacket, new SessionKind()));
        Await(() => opened is not null || refusal is not null, connection.Timeout);
        if (refusal is not null)
        {
            throw new SshFailure($"the server refused another channel: {refusal}");
        }
    }

    /// <summary>Whether the server granted the request.</summary>
    public bool Ask(string name, PacketWriter fields)
    {
        answer = null;
        Send(new ChannelRequestMessage(Peer, new ChannelRequest(name, fields, wantsReply: true)));
        Await(() => answer is not null || isClosed, connection.Timeout);
        return answer == true;
    }

    public void Tell(string name, PacketWriter fields) =>
        Send(new ChannelRequestMessage(Peer, new ChannelRequest(name, fields, wantsReply: false)));

    public bool IsReady(Output output)
    {
        lock (state)
        {
            if (received[(int)output].Count > 0 || hasEnded || connection.EndReason is not null)
            {
                return true;
            }
        }

        GiveRoom(output);
        return false;
    }

    /// <summary>Waits for at least one byte, and returns the count: 0 at the end.</summary>
    public int Read(Output output, Span<byte> destination, TimeSpan timeout)
    {
        var queue = received[(int)output];
        Await(() => queue.Count > 0 || hasEnded, timeout);
        int count;
        lock (state)
        {
            count = queue.Take(destination);
        }

        GiveRoom(output);
        return count;
    }

    public void PutBack(Output output, ReadOnlySpan<byte> bytes)
    {
        lock (state)
        {
            received[(int)output].PutBack(bytes);
        }
    }

    public void Write(ArraySegment<byte> bytes, TimeSpan timeout)
    {
        while (bytes.Count > 0)
        {
            Await(() => ourRoom > 0 || isClosed || hasSentEnd, timeout);
            int count;
            lock (state)
            {
                if (isClosed || hasSentEnd || connection.EndReason is not null)
                {
                    throw new SshFailure(connection.EndReason ?? "the remote program takes no more input");
                }

                count = (int)Math.Min(Math.Min(bytes.Count, ourRoom), opened!.MaximumPacketSize);
                count = Math.Min(count, LargestPacket);
                ourRoom -= count;
            }

            Send(new ChannelDataMessage(Peer, bytes.Array!, bytes.Offset, count));
            bytes = bytes[count..];
        }
    }

    public void SendEnd()
    {
        if (!Interlocked.Exchange(ref hasSentEnd, true))
        {
            Send(new ChannelEofMessage(Peer));
        }
    }

    public void AwaitExit() => Await(
        () => ExitStatus is not null || ExitSignal is not null || isClosed || hasSentClose, Timeout.InfiniteTimeSpan);

    public void Close()
    {
        lock (sending)
        {
            if (opened is not null)
            {
                SendIfPossible(new ChannelCloseMessage(Peer));
                hasSentClose = true;
            }
        }
    }

    public void Wake() => Update(() => { });

    public void OnOpened(ChannelOpenConfirmationMessage message) =>
        Update(() => (opened, ourRoom) = (message, message.InitialWindowSize));

    public void OnRefused(string reason) => Update(() => refusal = reason);

    public void OnRoom(uint count) => Update(() => ourRoom += count);

    public void OnAnswer(bool isGranted) => Update(() => answer = isGranted);

    public void OnEnd() => Update(() => hasEnded = true);

    public void OnData(Output output, ReadOnlySpan<byte> bytes)
    {
        lock (state)
        {
            serverRoom -= bytes.Length;
            received[(int)output].Add(DropsOutput ? [] : bytes);
            Monitor.PulseAll(state);
        }
    }

    public void OnRequest(string name, PacketReader fields)
    {
        var wantsReply = fields.Byte() != 0;
        if (name is "exit-status" or "exit-signal")
        {
            Update(name == "exit-status" ? () => ExitStatus = fields.Word() : () => ExitSignal = fields.Text());
        }
        else if (wantsReply)
        {
            // The listening thread must not wait to send: what it would wait for may be its own to receive.
            Task.Run(() => SendIfPossible(new ChannelFailureMessage(Peer)));
        }
    }

    public void OnClosed()
    {
        Update(() => hasEnded = isClosed = true);
        Task.Run(Close);
    }

    private void Update(Action change)
    {
        lock (state)
        {
            change();
            Monitor.PulseAll(state);
        }
    }

    /// <summary>The timeout runs only while nothing at all arrives.</summary>
    private void Await(Func<bool> isDone, TimeSpan timeout)
    {
        while (true)
        {
            lock (state)
            {
                if (isDone())
                {
                    return;
                }

                if (connection.EndReason is { } reason)
                {
                    throw new SshFailure(reason);
                }

                if (serverRoom > Window / 2 && !Monitor.Wait(state, timeout))
                {
                    throw new SshFailure("timed out waiting for the server");
                }

                if (isDone())
                {
                    return;
                }
            }

            GiveRoom(null);
        }
    }

    /// <summary>What waits in the output that is being <paramref name="read"/> counts against the window.</summary>
    private void GiveRoom(Output? read)
    {
        long more;
        lock (state)
        {
            more = Window - serverRoom - (read is { } output ? received[(int)output].Count : 0);
            if (more < Window / 2)
            {
                return;
            }

            serverRoom += more;
        }

        SendIfPossible(new ChannelWindowAdjustMessage(Peer, (uint)more));
    }

    private void Send(Message message)
    {
        lock (sending)
        {
            if (!hasSentClose)
            {
                connection.Send(message);
            }
        }
    }

    private void SendIfPossible(Message message)
    {
        try
        {
            Send(message);
        }
        catch (SshFailure)
        {
            // The connection keeps the reason, for whoever next needs an answer.
        }
    }
}
