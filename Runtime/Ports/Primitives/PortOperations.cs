using Sickle.Ports.Devices;

namespace Sickle.Ports.Primitives;

/// <summary>What applies to binary and textual ports alike.</summary>
internal static class PortOperations
{
    [Primitive("eof-object", Traits.Removable)]
    public static Value EofObject() => Value.Eof;

    [Primitive("eof-object?", Traits.Pure)]
    public static bool IsEofObject(Value value) => value.IsEof;

    [Primitive("port?", Traits.Pure)]
    public static bool IsPort(Value value) => value.Ref is Port;

    [Primitive("binary-port?", Traits.Pure)]
    public static bool IsBinary(Value value) => value.Ref is BinaryPort;

    [Primitive("textual-port?", Traits.Pure)]
    public static bool IsTextual(Value value) => value.Ref is TextualPort;

    [Primitive("input-port?", Traits.Pure)]
    public static bool IsInput(Value value) => value.Ref is Port { IsInput: true };

    [Primitive("output-port?", Traits.Pure)]
    public static bool IsOutput(Value value) => value.Ref is Port { IsOutput: true };

    [Primitive("input-port-open?")]
    public static bool IsOpenForInput(Port port) => port.IsInput && port.IsOpen;

    [Primitive("output-port-open?")]
    public static bool IsOpenForOutput(Port port) => port.IsOutput && port.IsOpen;

    [Primitive("port-closed?")]
    public static bool IsClosed(Port port) => !port.IsOpen;

    [Primitive("port-eof?")]
    public static bool IsAtEnd(Who who, Port port) => port.IsAtEnd(who);

    [Primitive("port-transcoder")]
    public static Value TranscoderOf(Port port) => (port as TextualPort)?.Device switch
    {
        TranscodingDevice device => new(device.Transcoder),
        StandardTextInput or StandardTextOutput => new(Transcoder.Native),
        _ => Value.False,
    };

    [Primitive("output-port-buffer-mode")]
    public static Symbol BufferModeOf(Who who, Port port)
    {
        port.RequireDirection(who, Direction.Output);
        return PortOptions.Name(port.Mode);
    }

    [Primitive("port-has-port-position?")]
    public static bool HasPosition(Port port) => port.HasPosition;

    [Primitive("port-has-set-port-position!?")]
    public static bool CanSeek(Port port) => port.CanSeek;

    [Primitive("port-position")]
    public static Value GetPosition(Who who, Port port)
    {
        port.Require(who, Direction.Both);
        return port.HasPosition
            ? port.GetPosition(who)
            : throw Violation.Assertion(who, "the port has no position", new Value(port));
    }

    [Primitive("set-port-position!")]
    public static void Seek(Who who, Port port, Value position)
    {
        port.Require(who, Direction.Both);
        if (!port.CanSeek)
        {
            throw Violation.Assertion(who, "the port's position cannot be set", new Value(port));
        }

        port.Seek(who, position);
    }

    [Primitive("flush-output-port")]
    public static void Flush(Context context, Who who)
    {
        var current = StandardPorts.CurrentOutput.Get(context);
        Flush(who, current.Ref as Port ?? throw Violation.WrongType(who, current, "a port"));
    }

    [Primitive("flush-output-port")]
    public static void Flush(Who who, Port port)
    {
        port.Require(who, Direction.Output);
        port.Flush(who);
    }

    [Primitive("close-port")]
    public static void Close(Who who, Port port) => port.Close(who);

    [Primitive("close-input-port")]
    public static void CloseInput(Who who, Port port)
    {
        port.RequireDirection(who, Direction.Input);
        port.Close(who);
    }

    [Primitive("close-output-port")]
    public static void CloseOutput(Who who, Port port)
    {
        port.RequireDirection(who, Direction.Output);
        port.Close(who);
    }
}
