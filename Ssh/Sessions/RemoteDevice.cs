using Sickle.Ports;
using Sickle.Ports.Devices;

namespace Sickle.Ssh.Sessions;

/// <summary>The bytes of a remote command or file. Its port keeps the session alive.</summary>
internal abstract class RemoteDevice(SshSession session) : Device<byte>
{
    public SshSession Session => session;

    public override int BufferSize => 32768;

    public override bool IsFile => true;

    public static RemoteDevice? Behind(object? port) => (port as Port)?.Medium switch
    {
        TranscodingDevice text => text.Bytes.Device as RemoteDevice,
        var device => device as RemoteDevice,
    };

    public sealed override int Read(Who who, Span<byte> destination)
    {
        try
        {
            return Receive(destination);
        }
        catch (SshFailure failure)
        {
            throw failure.For(who);
        }
    }

    public sealed override void Write(Who who, ReadOnlySpan<byte> elements)
    {
        try
        {
            Send(elements);
        }
        catch (SshFailure failure)
        {
            throw failure.For(who);
        }
    }

    protected static void Guard(Who who, Action action)
    {
        try
        {
            action();
        }
        catch (SshFailure failure)
        {
            throw failure.For(who);
        }
    }

    protected abstract int Receive(Span<byte> destination);

    protected abstract void Send(ReadOnlySpan<byte> bytes);
}
