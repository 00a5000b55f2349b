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

    [Primitive("mark-port-closed!")]
    public static void MarkClosed(Port port) => port.MarkClosed();

    [Primitive("port-name")]
    public static Value NameOf(Port port) =>
        port.GivenName ?? (port.Medium as GenericDevice)?.Send("port-name") ?? SchemeString.Of(port.Name);

    [Primitive("set-port-name!")]
    public static void SetName(Port port, Value name) => port.GivenName = name;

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
    [Primitive("file-position")]
    public static Value GetPosition(Who who, Port port)
    {
        port.Require(who, Direction.Both);
        return port.HasPosition
            ? port.GetPosition(who)
            : throw Violation.Assertion(who, "the port has no position", new Value(port));
    }

    [Primitive("set-port-position!")]
    [Primitive("file-position")]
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
    public static void Flush(Context context, Who who) => Flush(who, StandardPorts.Out(context, who));

    [Primitive("flush-output-port")]
    public static void Flush(Who who, Port port)
    {
        port.Require(who, Direction.Output);
        port.Flush(who);
    }

    [Primitive("clear-input-port")]
    public static void ClearInput(Context context, Who who) => ClearInput(who, StandardPorts.In(context, who));

    [Primitive("clear-input-port")]
    public static void ClearInput(Who who, Port port)
    {
        port.Require(who, Direction.Input);
        port.Clear(who, Direction.Input);
    }

    [Primitive("clear-output-port")]
    public static void ClearOutput(Context context, Who who) => ClearOutput(who, StandardPorts.Out(context, who));

    [Primitive("clear-output-port")]
    public static void ClearOutput(Who who, Port port)
    {
        port.Require(who, Direction.Output);
        port.Clear(who, Direction.Output);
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
