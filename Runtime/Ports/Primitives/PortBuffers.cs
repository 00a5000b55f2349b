namespace Sickle.Ports.Primitives;

/// <summary>Shows and changes the buffers of ports, for the handlers of generic ports above all.</summary>
/// <remarks>The textual- and binary- variants are in Scheme, and check the kind of port first.</remarks>
internal static class PortBuffers
{
    [Primitive("port-input-buffer")]
    public static Value InputBuffer(Who who, Port port) => Buffer(who, port, Direction.Input);

    [Primitive("port-input-size")]
    public static int InputSize(Who who, Port port) => Facing(who, port, Direction.Input).Limit(Direction.Input);

    [Primitive("port-input-index")]
    public static int InputIndex(Who who, Port port) => Facing(who, port, Direction.Input).Index(Direction.Input);

    [Primitive("port-input-count")]
    public static int InputCount(Who who, Port port) => InputSize(who, port) - InputIndex(who, port);

    [Primitive("port-input-empty?")]
    public static bool IsInputEmpty(Who who, Port port) => InputCount(who, port) == 0;

    [Primitive("set-port-input-buffer!")]
    public static void SetInputBuffer(Who who, Port port, Value buffer) =>
        SetBuffer(who, port, Direction.Input, buffer);

    [Primitive("set-port-input-size!")]
    public static void SetInputSize(Who who, Port port, int size) => SetSize(who, port, Direction.Input, size);

    [Primitive("set-port-input-index!")]
    public static void SetInputIndex(Who who, Port port, int index) => SetIndex(who, port, Direction.Input, index);

    [Primitive("port-output-buffer")]
    public static Value OutputBuffer(Who who, Port port) => Buffer(who, port, Direction.Output);

    [Primitive("port-output-size")]
    public static int OutputSize(Who who, Port port) => Facing(who, port, Direction.Output).Limit(Direction.Output);

    [Primitive("port-output-index")]
    public static int OutputIndex(Who who, Port port) => Facing(who, port, Direction.Output).Index(Direction.Output);

    [Primitive("port-output-count")]
    public static int OutputCount(Who who, Port port) => OutputSize(who, port) - OutputIndex(who, port);

    [Primitive("port-output-full?")]
    public static bool IsOutputFull(Who who, Port port) => OutputCount(who, port) == 0;

    [Primitive("set-port-output-buffer!")]
    public static void SetOutputBuffer(Who who, Port port, Value buffer) =>
        SetBuffer(who, port, Direction.Output, buffer);

    [Primitive("set-port-output-size!")]
    public static void SetOutputSize(Who who, Port port, int size) => SetSize(who, port, Direction.Output, size);

    [Primitive("set-port-output-index!")]
    public static void SetOutputIndex(Who who, Port port, int index) => SetIndex(who, port, Direction.Output, index);

    [Primitive("set-port-eof!")]
    public static void SetEnd(Who who, Port port, bool isAtEnd) =>
        Facing(who, port, Direction.Input).HasSeenEnd = isAtEnd;

    private static Port Facing(Who who, Port port, Direction side)
    {
        port.RequireDirection(who, side);
        return port;
    }

    private static Value Buffer(Who who, Port port, Direction side) =>
        Facing(who, port, side) is TextualPort text ? new(text.BufferText(side)) : new(port.Buffer(side));

    private static void SetBuffer(Who who, Port port, Direction side, Value buffer)
    {
        if (Facing(who, port, side) is BinaryPort bytes)
        {
            var octets = buffer.AsBytevector ?? throw Violation.WrongType(who, buffer, "a bytevector");
            bytes.SetBuffer(side, Immutability.Mutable(who, octets));
        }
        else
        {
            var text = buffer.Ref as SchemeString ?? throw Violation.WrongType(who, buffer, "a string");
            var isWritten = side == Direction.Output && text.Chars.Length > 0;
            ((TextualPort)port).SetBufferText(side, isWritten ? Slices.Mutable(who, text) : text);
        }

        Limit(port, side, port.Limit(side));
    }

    private static void SetSize(Who who, Port port, Direction side, int size) => Limit(
        port,
        side,
        size <= Facing(who, port, side).Buffer(side).Length
            ? size
            : throw Violation.Assertion(who, "the size exceeds the buffer's length", Value.Fixnum(size), new(port)));

    private static void SetIndex(Who who, Port port, Direction side, int index) =>
        port.Index(side) = index <= Facing(who, port, side).Limit(side)
            ? index
            : throw Violation.BadIndex(who, new(port), index);

    /// <summary>A closed port keeps a limit of zero, or the fast paths would go on using it.</summary>
    private static void Limit(Port port, Direction side, int size) =>
        (port.Index(side), port.Limit(side)) = (0, port.IsOpen ? size : 0);
}
