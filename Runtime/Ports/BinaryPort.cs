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
        var bytes = new BinaryPort(Name, Direction, Device, Mode);
        bytes.TakeOver(this);
        var text = new TextualPort(Name, Direction, new TranscodingDevice(bytes, transcoder), Mode);
        (text.GivenName, text.IsNonblocking) = (GivenName, IsNonblocking);

        // From now on the textual port flushes the bytes, and takes the blame for their errors.
        if (Device.IsFile)
        {
            OpenFiles.Remove(bytes);
        }

        Device.Owner = text;
        return text;
    }
}
