using System.Net;
using System.Net.Sockets;
using Sickle.Ports;

namespace Sickle.Networking;

/// <summary>What SRFI 106 does with a socket that is open.</summary>
internal static class SocketOperations
{
    private const SocketFlags WaitAll = (SocketFlags)0x100;

    [Primitive("socket?", Traits.Pure)]
    public static bool IsSocket(Value value) => value.Ref is SchemeSocket;

    [Primitive("socket-send")]
    public static int Send(Who who, SchemeSocket socket, byte[] bytes) => Send(who, socket, bytes, 0);

    [Primitive("socket-send")]
    public static int Send(Who who, SchemeSocket socket, byte[] bytes, int flags)
    {
        var options = MessageFlags(who, flags) & SocketFlags.OutOfBand;
        socket.Flush(who);
        return socket.Use(who, open => open.Send(bytes, options));
    }

    [Primitive("socket-recv")]
    public static byte[] Receive(Who who, SchemeSocket socket, int size) => Receive(who, socket, size, 0);

    [Primitive("socket-recv")]
    public static byte[] Receive(Who who, SchemeSocket socket, int size, int flags)
    {
        var options = MessageFlags(who, flags);
        return socket.Use(who, open =>
            size == 0 ? []
            : !options.HasFlag(WaitAll) || open.SocketType != SocketType.Stream ? ReceiveSome(open, size, options)
            : options.HasFlag(SocketFlags.Peek) ? PeekAll(open, size, options)
            : ReceiveAll(open, size, options));
    }

    [Primitive("socket-shutdown")]
    public static void Shutdown(Who who, SchemeSocket socket, int how)
    {
        // Each direction is a bit, so that merging the two gives both.
        var direction = how is >= 1 and <= 3
            ? (SocketShutdown)(how - 1)
            : throw Violation.WrongType(who, how, "a shutdown method");
        socket.Flush(who);
        socket.Use(who, open =>
        {
            open.Shutdown(direction);
            return true;
        });
    }

    [Primitive("socket-close")]
    public static void Close(Who who, SchemeSocket socket) => socket.Close(who);

    [Primitive("socket-descriptor")]
    public static long Descriptor(Who who, SchemeSocket socket) => socket.Use(who, static open => open.Handle);

    [Primitive("socket-local-service")]
    public static Value LocalService(Who who, SchemeSocket socket) =>
        socket.Use(who, static open => $"{((IPEndPoint)open.LocalEndPoint!).Port}");

    [Primitive("socket-input-port")]
    public static Port InputPort(Who who, SchemeSocket socket) => socket.PortFor(who, Direction.Input);

    [Primitive("socket-output-port")]
    public static Port OutputPort(Who who, SchemeSocket socket) => socket.PortFor(who, Direction.Output);

    private static SocketFlags MessageFlags(Who who, int flags) =>
        ((SocketFlags)flags & ~(SocketFlags.OutOfBand | SocketFlags.Peek | WaitAll)) == 0
            ? (SocketFlags)flags
            : throw Violation.WrongType(who, flags, "a message type");

    /// <summary>Memory follows what arrives, not the size, which may come from the peer.</summary>
    private static byte[] ReceiveSome(Socket socket, int size, SocketFlags options)
    {
        var bytes = new byte[Math.Min(size, Math.Max(socket.Available, SocketDevice.Block))];
        var count = socket.Receive(bytes, options & ~WaitAll);
        return count == bytes.Length ? bytes : bytes[..count];
    }

    private static byte[] ReceiveAll(Socket socket, int size, SocketFlags options)
    {
        using var all = new MemoryStream();
        while (all.Length < size && ReceiveSome(socket, size - (int)all.Length, options) is [_, ..] part)
        {
            all.Write(part);
        }

        return all.ToArray();
    }

    private static byte[] PeekAll(Socket socket, int size, SocketFlags options)
    {
        socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReceiveLowWater, size);
        socket.Poll(-1, SelectMode.SelectRead);
        socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReceiveLowWater, 1);
        return ReceiveSome(socket, size, options);
    }
}
