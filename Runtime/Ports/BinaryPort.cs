using System.Runtime.CompilerServices;
using Sickle.Ports.Devices;

namespace Sickle.Ports;

[Expected("a binary port")]
internal sealed class BinaryPort(
    string name, Direction direction, Device<byte> device, BufferMode mode = BufferMode.Block)
    : BufferedPort<byte>(name, direction, device, mode)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Value Get(Who who) =>
        inputIndex < inputLimit || FillMore(who) ? Value.Fixnum(input[inputIndex++]) : ConsumeEnd();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Value Peek(Who who) =>
        inputIndex < inputLimit || FillMore(who) ? Value.Fixnum(input[inputIndex]) : Value.Eof;

    /// <summary>A textual port that goes on from here. This port counts as closed afterwards.</summary>
    public TextualPort Transcode(Transcoder transcoder)
    {
        var bytes = Detach();
        MarkClosed();
        var text = new TextualPort(Name, Direction, new TranscodingDevice(bytes, transcoder), Mode);
        (text.GivenName, text.IsNonblocking) = (GivenName, IsNonblocking);

        // From now on the textual port takes the blame for the errors of the bytes.
        Device.Owner = text;
        return text;
    }

    /// <summary>Puts a filter between this port and its device, which the filter reaches through a new port.</summary>
    public void Interpose(Func<BinaryPort, Device<byte>> makeFilter)
    {
        var owner = Device.Owner;
        var filter = makeFilter(Detach());
        Device.Owner = filter.Owner = owner;
        Device = filter;
    }

    /// <summary>Moves the device and the buffers to a hidden port, which whatever uses it must flush.</summary>
    private BinaryPort Detach()
    {
        var hidden = new BinaryPort(Name, Direction, Device, Mode);
        hidden.TakeOver(this);
        if (IsOutput && Device.IsFile)
        {
            OpenFiles.Remove(hidden);
        }

        return hidden;
    }
}
