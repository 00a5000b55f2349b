using System.Net;
using System.Net.Sockets;

namespace Sickle.Networking;

/// <summary>Connecting, listening and accepting. The constants of SRFI 106 are those of .NET's enumerations.</summary>
internal static class SocketCreation
{
    [Primitive("$socket-connect")]
    public static SchemeSocket Connect(
        SchemeString node, SchemeString service, int family, int type, int flags, int protocol)
    {
        Who who = "make-client-socket";
        var port = Addresses.PortOf(who, service.ToString(), (SocketType)type);
        var addresses = Addresses.Of(who, node.ToString(), (AddressFamily)family, (LookupOptions)flags);
        return FirstThatWorks(addresses, type, protocol, (socket, address) => socket.Connect(address, port), reason =>
            SchemeSocket.Failure(who, $"cannot connect: {reason}", new Value(node), new Value(service)));
    }

    /// <summary>A node of #f stands for every interface.</summary>
    [Primitive("$socket-listen")]
    public static SchemeSocket Listen(Value node, SchemeString service, int family, int type, int protocol)
    {
        Who who = "make-server-socket";
        var port = Addresses.PortOf(who, service.ToString(), (SocketType)type);
        var addresses = (AddressFamily)family switch
        {
            var wanted when node.IsTrue => Addresses.Of(who, (string)node, wanted, default),
            AddressFamily.InterNetwork => [IPAddress.Any],
            AddressFamily.Unspecified when !Socket.OSSupportsIPv6 => [IPAddress.Any],
            _ => [IPAddress.IPv6Any],
        };
        return FirstThatWorks(addresses, type, protocol, Bind, reason =>
            SchemeSocket.Failure(who, $"cannot listen: {reason}", new Value(service)));

        void Bind(Socket socket, IPAddress address)
        {
            if ((AddressFamily)family == AddressFamily.Unspecified && address.Equals(IPAddress.IPv6Any))
            {
                socket.DualMode = true;
            }

            socket.Bind(new IPEndPoint(address, port));
            if (socket.SocketType == SocketType.Stream)
            {
                socket.Listen();
            }
        }
    }

    [Primitive("socket-accept")]
    public static SchemeSocket Accept(Who who, SchemeSocket listener) =>
        listener.Use(who, static socket => Wrap(WithDescriptor(socket.Accept)));

    private static SchemeSocket FirstThatWorks(
        IPAddress[] addresses, int type, int protocol, Action<Socket, IPAddress> start, Func<string, Exception> failure)
    {
        var reason = "";
        foreach (var address in addresses)
        {
            Socket? socket = null;
            try
            {
                socket = WithDescriptor(() => new(address.AddressFamily, (SocketType)type, (ProtocolType)protocol));
                if (address.IsIPv4MappedToIPv6)
                {
                    socket.DualMode = true;
                }

                start(socket, address);
                return Wrap(socket);
            }
            catch (SocketException refusal)
            {
                socket?.Dispose();
                reason = refusal.Message;
            }
        }

        throw failure(reason);
    }

    private static SchemeSocket Wrap(Socket socket)
    {
        // Ports gather small writes already; the system's own delay would only stall a dialogue.
        if (socket is { SocketType: SocketType.Stream, Connected: true })
        {
            socket.NoDelay = true;
        }

        return new(socket);
    }

    /// <summary>Forgotten sockets take little memory, so descriptors may run out before a collection comes.</summary>
    private static Socket WithDescriptor(Func<Socket> open)
    {
        try
        {
            return open();
        }
        catch (SocketException refusal) when (refusal.SocketErrorCode == SocketError.TooManyOpenSockets)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
            return open();
        }
    }
}
