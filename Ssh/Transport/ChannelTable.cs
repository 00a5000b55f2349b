using System.Collections.Concurrent;
using Renci.SshNet;
using Renci.SshNet.Messages.Connection;

namespace Sickle.Ssh.Transport;

/// <summary>Hands each message that SSH.NET's listening thread receives to its channel.</summary>
internal sealed class ChannelTable
{
    private readonly ConcurrentDictionary<uint, Channel> channels = [];
    private readonly Connection connection;
    private uint lastNumber;

    public ChannelTable(Session session, Connection connection)
    {
        this.connection = connection;
        session.ChannelOpenConfirmationReceived += (_, e) => Find(e.Message)?.OnOpened(e.Message);
        session.ChannelOpenFailureReceived += (_, e) => Remove(e.Message)?.OnRefused(e.Message.Description);
        session.ChannelWindowAdjustReceived += (_, e) => Find(e.Message)?.OnRoom(e.Message.BytesToAdd);
        session.ChannelDataReceived += (_, e) =>
            Find(e.Message)?.OnData(Output.Standard, e.Message.Data.AsSpan(e.Message.Offset, e.Message.Size));
        session.ChannelExtendedDataReceived += (_, e) => Find(e.Message)?.OnData(Output.Error, e.Message.Data);
        session.ChannelSuccessReceived += (_, e) => Find(e.Message)?.OnAnswer(true);
        session.ChannelFailureReceived += (_, e) => Find(e.Message)?.OnAnswer(false);
        session.ChannelRequestReceived += (_, e) =>
            Find(e.Message)?.OnRequest(e.Message.RequestName, new PacketReader(e.Message.RequestData));
        session.ChannelEofReceived += (_, e) => Find(e.Message)?.OnEnd();
        session.ChannelCloseReceived += (_, e) => Remove(e.Message)?.OnClosed();
    }

    /// <summary>Opens a channel and starts something on it. It is closed again if that fails.</summary>
    public Channel Open(Action<Channel> start)
    {
        var number = Interlocked.Increment(ref lastNumber);
        var channel = channels[number] = new Channel(connection);
        try
        {
            channel.Open(number);
            start(channel);
            return channel;
        }
        catch (SshFailure)
        {
            channel.Close();
            throw;
        }
    }

    public void WakeAll()
    {
        foreach (var channel in channels.Values)
        {
            channel.Wake();
        }
    }

    private Channel? Find(ChannelMessage message) => channels.GetValueOrDefault(message.LocalChannelNumber);

    private Channel? Remove(ChannelMessage message) =>
        channels.TryRemove(message.LocalChannelNumber, out var channel) ? channel : null;
}
