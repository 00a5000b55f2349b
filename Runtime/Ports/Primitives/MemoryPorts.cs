using Sickle.Ports.Devices;

namespace Sickle.Ports.Primitives;

/// <summary>Ports on strings and bytevectors. R6RS takes what was written out of the port; R7RS copies it.</summary>
internal static class MemoryPorts
{
    [Primitive("open-bytevector-input-port")]
    [Primitive("open-input-bytevector")]
    public static BinaryPort OpenInput(byte[] bytes) =>
        new("bytevector", Direction.Input, new MemorySource<byte>(bytes));

    [Primitive("open-bytevector-input-port")]
    public static Port OpenInput(Who who, byte[] bytes, Value transcoder) =>
        PortOptions.Transcode(OpenInput(bytes), PortOptions.ToTranscoder(who, transcoder));

    [Primitive("open-string-input-port")]
    [Primitive("open-input-string")]
    public static TextualPort OpenInput(SchemeString text) =>
        new("string", Direction.Input, new MemorySource<int>(text.Chars));

    [Primitive("open-output-bytevector")]
    public static BinaryPort OpenBytevectorOutput() => new("bytevector", Direction.Output, new MemorySink<byte>());

    [Primitive("$open-bytevector-output")]
    public static Port OpenBytevectorOutput(Symbol caller, Value transcoder) =>
        PortOptions.Transcode(OpenBytevectorOutput(), PortOptions.ToTranscoder(caller.Name, transcoder));

    [Primitive("open-output-string")]
    public static TextualPort OpenStringOutput() => new("string", Direction.Output, new MemorySink<int>());

    [Primitive("get-output-bytevector")]
    public static byte[] CopyBytes(Who who, BinaryPort port) => Sink(who, port, port.Device, "bytevector").Copy();

    [Primitive("get-output-string")]
    public static SchemeString CopyString(Who who, TextualPort port) =>
        new(Sink(who, port, port.Device, "string").Copy());

    [Primitive("$take-output-bytevector")]
    public static byte[] TakeBytes(Who who, Port port)
    {
        var bytes = port as BinaryPort ?? ((port as TextualPort)?.Device as TranscodingDevice)?.Bytes;
        return Sink(who, port, bytes?.Device, "bytevector").Take();
    }

    [Primitive("$take-output-string")]
    [Primitive("chez:get-output-string")]
    public static SchemeString TakeString(Who who, TextualPort port) =>
        new(Sink(who, port, port.Device, "string").Take());

    private static MemorySink<T> Sink<T>(Who who, Port port, Device<T>? device, string kind)
        where T : unmanaged
    {
        var sink = device as MemorySink<T> ?? throw Violation.WrongType(who, new(port), $"a {kind} output port");

        // The owner differs from the port once that has been transcoded.
        sink.Owner.Flush(who);
        return sink;
    }
}
