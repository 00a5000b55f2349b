using System.Diagnostics.CodeAnalysis;
using System.Net.Sockets;
using Sickle.Ports;

namespace Sickle.Networking;

/// <summary>A socket of SRFI 106. It is closed when it is collected.</summary>
[Expected("a socket")]
internal sealed class SchemeSocket
{
    private readonly Socket socket;
    private SocketDevice? reader;
    private SocketDevice? writer;

    [SuppressMessage("Usage", "CA1816", Justification = "The socket's own finaliser would drop unsent data.")]
    public SchemeSocket(Socket socket)
    {
        this.socket = socket;
        GC.SuppressFinalize(socket);
    }

    ~SchemeSocket() => socket.Dispose();

    /// <summary>Lends the socket to an action, and turns the system's refusals into conditions.</summary>
    public T Use<T>(Who who, Func<Socket, T> action) => Use(who, action, static (socket, action) => action(socket));

    /// <inheritdoc cref="Use{T}(Who, Func{Socket, T})"/>
    public T Use<TState, T>(Who who, TState state, Func<Socket, TState, T> action)
        where TState : allows ref struct
    {
        try
        {
            ObjectDisposedException.ThrowIf(socket.SafeHandle.IsClosed, socket);
            return action(socket, state);
        }
        catch (Exception refusal) when (refusal is SocketException or InvalidOperationException)
        {
            throw socket.SafeHandle.IsClosed
                ? Violation.Assertion(who, "the socket is closed", new Value(this))
                : Failure(who, refusal.Message, new Value(this));
        }
        finally
        {
            GC.KeepAlive(this);
        }
    }

    public static SchemeException Failure(Who who, string reason, params ReadOnlySpan<Value> irritants) =>
        Violation.Of(Condition.Simple(ConditionTypes.IO), who, reason, irritants);

    /// <summary>The same port while that stays open, so that nothing is stranded in the buffer of another.</summary>
    public Port PortFor(Who who, Direction direction)
    {
        Use(who, static socket => socket.Handle);
        ref var device = ref direction == Direction.Input ? ref reader : ref writer;
        return device?.Owner is BinaryPort { IsOpen: true } port
            ? port
            : new BinaryPort("socket", direction, device = new SocketDevice(this));
    }

    /// <summary>Sends what waits in the output port, which must not be overtaken or lost.</summary>
    public void Flush(Who who)
    {
        if (writer?.Owner is { IsOpen: true } port && !socket.SafeHandle.IsClosed)
        {
            port.Flush(who);
        }
    }

    public void Close(Who who)
    {
        try
        {
            Flush(who);
        }
        finally
        {
            socket.Dispose();
        }
    }

    public override string ToString() => socket.SafeHandle.IsClosed ? "#<socket closed>" : $"#<socket {socket.Handle}>";
}
