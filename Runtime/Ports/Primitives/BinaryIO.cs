namespace Sickle.Ports.Primitives;

/// <summary>Reading and writing bytes, by R6RS's names and then R7RS's.</summary>
internal static class BinaryIO
{
    [Primitive("get-u8")]
    [Primitive("read-u8")]
    public static Value GetU8(Who who, BinaryPort port) => port.Get(who);

    [Primitive("lookahead-u8")]
    [Primitive("peek-u8")]
    public static Value LookaheadU8(Who who, BinaryPort port) => port.Peek(who);

    [Primitive("get-bytevector-n")]
    public static Value GetSeveral(Who who, BinaryPort port, long count) =>
        port.ReadUpTo(who, Slices.Count(who, count)) is var bytes && (bytes.Length > 0 || count == 0)
            ? new(bytes)
            : port.ConsumeEnd();

    [Primitive("get-bytevector-n!")]
    public static Value GetInto(Who who, BinaryPort port, byte[] bytes, int start, int count) =>
        Slices.Fill(who, port, Slices.Counted(who, bytes, Immutability.Mutable(who, bytes), start, count));

    [Primitive("get-bytevector-some")]
    public static Value GetSome(Who who, BinaryPort port) =>
        PartialIO.WouldWait(who, port) ? new(Array.Empty<byte>())
        : port.Fill(who) ? GetSeveral(who, port, port.Buffered.Length)
        : port.ConsumeEnd();

    [Primitive("get-bytevector-all")]
    public static Value GetAll(Who who, BinaryPort port) => GetSeveral(who, port, long.MaxValue);

    [Primitive("put-u8")]
    public static void PutU8(Who who, BinaryPort port, byte octet) => port.Put(who, octet);

    [Primitive("put-bytevector")]
    public static void Put(Who who, BinaryPort port, byte[] bytes) => port.Write(who, bytes);

    [Primitive("put-bytevector")]
    public static void Put(Who who, BinaryPort port, byte[] bytes, int start) => Write(who, bytes, port, start);

    [Primitive("put-bytevector")]
    public static void Put(Who who, BinaryPort port, byte[] bytes, int start, int count) =>
        port.Write(who, Slices.Counted(who, bytes, bytes, start, count));

    [Primitive("read-u8")]
    public static Value ReadU8(Context context, Who who) => StandardPorts.BytesIn(context, who).Get(who);

    [Primitive("peek-u8")]
    public static Value PeekU8(Context context, Who who) => StandardPorts.BytesIn(context, who).Peek(who);

    [Primitive("u8-ready?")]
    public static bool IsReady(Context context, Who who) => StandardPorts.BytesIn(context, who).IsReady(who);

    [Primitive("u8-ready?")]
    public static bool IsReady(Who who, BinaryPort port) => port.IsReady(who);

    [Primitive("read-bytevector")]
    public static Value Read(Context context, Who who, long count) =>
        GetSeveral(who, StandardPorts.BytesIn(context, who), count);

    [Primitive("read-bytevector")]
    public static Value Read(Who who, long count, BinaryPort port) => GetSeveral(who, port, count);

    [Primitive("read-bytevector!")]
    public static Value ReadInto(Context context, Who who, byte[] bytes) =>
        ReadInto(who, bytes, StandardPorts.BytesIn(context, who));

    [Primitive("read-bytevector!")]
    public static Value ReadInto(Who who, byte[] bytes, BinaryPort port) => ReadInto(who, bytes, port, 0);

    [Primitive("read-bytevector!")]
    public static Value ReadInto(Who who, byte[] bytes, BinaryPort port, int start) =>
        ReadInto(who, bytes, port, start, bytes.Length);

    [Primitive("read-bytevector!")]
    public static Value ReadInto(Who who, byte[] bytes, BinaryPort port, int start, int end) =>
        Slices.Fill(who, port, Slices.Between(who, bytes, Immutability.Mutable(who, bytes), start, end));

    [Primitive("write-u8")]
    public static void WriteU8(Context context, Who who, byte octet) =>
        StandardPorts.BytesOut(context, who).Put(who, octet);

    [Primitive("write-u8")]
    public static void WriteU8(Who who, byte octet, BinaryPort port) => port.Put(who, octet);

    [Primitive("write-bytevector")]
    public static void Write(Context context, Who who, byte[] bytes) =>
        StandardPorts.BytesOut(context, who).Write(who, bytes);

    [Primitive("write-bytevector")]
    public static void Write(Who who, byte[] bytes, BinaryPort port) => port.Write(who, bytes);

    [Primitive("write-bytevector")]
    public static void Write(Who who, byte[] bytes, BinaryPort port, int start) =>
        Write(who, bytes, port, start, bytes.Length);

    [Primitive("write-bytevector")]
    public static void Write(Who who, byte[] bytes, BinaryPort port, int start, int end) =>
        port.Write(who, Slices.Between(who, bytes, bytes, start, end));
}
