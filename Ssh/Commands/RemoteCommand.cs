using System.Text;
using Sickle.Ports;
using Sickle.Ports.Devices;
using Sickle.Ssh.Sessions;
using Sickle.Ssh.Transport;
using Sickle.Values;

namespace Sickle.Ssh.Commands;

/// <summary>The input, output and status of a command that runs on the server.</summary>
internal sealed class RemoteCommand : RemoteDevice
{
    private const byte EchoMode = 53;
    private const byte NewlineAsCrLfMode = 72;

    /// <summary>Those of RFC 4254, by their numbers on Linux.</summary>
    private static readonly string[] Signals =
    [
        "", "HUP", "INT", "QUIT", "ILL", "", "ABRT", "", "FPE", "KILL", "USR1", "SEGV", "USR2", "PIPE", "ALRM", "TERM",
    ];

    private readonly Channel channel;
    private readonly bool hasTerminal;
    private byte[] outgoing = [];

    private RemoteCommand(SshSession session, string command, Direction direction, bool hasTerminal)
        : base(session)
    {
        this.hasTerminal = hasTerminal;
        channel = session.Authenticated.Channels.Open(channel =>
        {
            channel.DropsOutput = direction == Direction.Output;
            if (hasTerminal && !channel.Ask("pty-req", TerminalRequest()))
            {
                throw new SshFailure("the server refused a pseudo-terminal", command);
            }

            if (!channel.Ask("exec", new PacketWriter().Text(command)))
            {
                throw new SshFailure("the server refused to run the command", command);
            }

            if (direction == Direction.Input && !hasTerminal)
            {
                channel.SendEnd();
            }
        });
    }

    /// <summary>The session as Scheme knows it.</summary>
    public Value Parent { get; private init; }

    public Output Stream { get; private set; }

    public override bool IsReady => channel.IsReady(Stream);

    public override bool HasRoom => channel.HasRoom;

    public static Port Start(Value parent, SshSession session, string command, Direction direction, bool hasTerminal)
    {
        var device = new RemoteCommand(session, command, direction, hasTerminal) { Parent = parent };
        return new BinaryPort("ssh channel", direction, device, BufferMode.Line)
            .Transcode(new Transcoder(Codec.Utf8, EolStyle.None, ErrorMode.Replace));
    }

    /// <summary>What the port has read ahead goes back to the stream that it came from.</summary>
    public void Select(Who who, Output stream)
    {
        Owner.Require(who, Direction.Both);
        if (Owner is TextualPort { Device: TranscodingDevice { Bytes: var bytes } } text)
        {
            var decoded = Encoding.UTF8.GetBytes(new SchemeString(text.Buffered.ToArray()).ToString());
            channel.PutBack(Stream, [.. decoded, .. bytes.Buffered]);
            text.Clear(who, Direction.Input);
            text.HasSeenEnd = bytes.HasSeenEnd = false;
        }

        Stream = stream;
    }

    public bool IsAtEnd(Who who) => !Owner.IsOpen
        || (Owner.IsInput ? Owner.IsReady(who) && Owner.IsAtEnd(who) : channel.IsReady(Stream));

    public void Resize(Who who, uint columns, uint rows)
    {
        Owner.Require(who, Direction.Both);
        channel.Tell("window-change", hasTerminal
            ? new PacketWriter().Word(columns).Word(rows).Word(0).Word(0)
            : throw new SshFailure("the channel has no pseudo-terminal", new Value(Owner)));
    }

    public void EndInput(Who who)
    {
        if (Owner is { IsOpen: true, IsOutput: true })
        {
            Owner.Flush(who);
            channel.SendEnd();
        }
    }

    /// <summary>As a shell gives it: for a signal, 128 and its number. False if there is none.</summary>
    public Value AwaitStatus(Who who)
    {
        // A command that reads its input to the end would never finish otherwise.
        EndInput(who);
        channel.AwaitExit();
        return channel.ExitStatus is { } status ? status
            : channel.ExitSignal is { } signal ? 128 + Math.Max(Array.IndexOf(Signals, signal), 0)
            : Value.False;
    }

    /// <summary>A command that is only written to is waited for, so that its work is done when this returns.</summary>
    public override void Close(Who who) => Guard(who, () =>
    {
        if (!Owner.IsInput && !hasTerminal && Session.IsConnected)
        {
            channel.SendEnd();
            channel.AwaitExit();
        }

        channel.DropsOutput = true;
        channel.Close();
    });

    protected override int Receive(Span<byte> destination) =>
        channel.Read(Stream, destination, Timeout.InfiniteTimeSpan);

    protected override void Send(ReadOnlySpan<byte> bytes)
    {
        outgoing = outgoing.Length < bytes.Length ? new byte[bytes.Length] : outgoing;
        bytes.CopyTo(outgoing);
        channel.Write(new(outgoing, 0, bytes.Length), Timeout.InfiniteTimeSpan);
    }

    /// <summary>The terminal neither echoes nor adds carriage returns, so only the command's output is read.</summary>
    private static PacketWriter TerminalRequest() => new PacketWriter()
        .Text("xterm").Word(80).Word(24).Word(0).Word(0)
        .Bytes(new PacketWriter().Byte(EchoMode).Word(0).Byte(NewlineAsCrLfMode).Word(0).Byte(0).Written);
}
