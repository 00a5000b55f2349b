using System.Net.Sockets;
using Sickle.Ports.Devices;

namespace Sickle.Networking;

/// <summary>One direction of a socket. Closing it leaves the socket open.</summary>
internal sealed class SocketDevice(SchemeSocket owner) : Device<byte>
{
    /// <summary>Holds the largest datagram.</summary>
    public const int Block = 65536;

    public override int BufferSize { get; } =
        owner.Use(default, static socket => socket.SocketType == SocketType.Dgram ? Block : 16384);

    public override bool IsReady => owner.Use(default, static socket => socket.Poll(0, SelectMode.SelectRead));

    public override bool HasRoom => owner.Use(default, static socket => socket.Poll(0, SelectMode.SelectWrite));

    public override int Read(Who who, Span<byte> destination) =>
        owner.Use(who, destination, static (socket, destination) => socket.Receive(destination));

    public override void Write(Who who, ReadOnlySpan<byte> elements)
    {
        while (!elements.IsEmpty)
        {
            elements = elements[owner.Use(who, elements, static (socket, elements) => socket.Send(elements))..];
        }
    }
}
