namespace Sickle.Ports.Primitives;

/// <summary>Transfers that may move less than was asked for, so as not to wait.</summary>
internal static class PartialIO
{
    /// <summary>So many bytes fit in any pipe that has room at all: POSIX's least <c>PIPE_BUF</c>.</summary>
    private const int SafeWrite = 512;

    [Primitive("port-has-port-nonblocking??")]
    [Primitive("port-has-set-port-nonblocking!?")]
    public static bool CanPoll(Port port) => port.Medium.CanPoll;

    [Primitive("port-nonblocking?")]
    public static bool IsNonblocking(Who who, Port port) => Polling(who, port).IsNonblocking;

    [Primitive("set-port-nonblocking!")]
    public static void SetNonblocking(Who who, Port port, bool isNonblocking) =>
        Polling(who, port).IsNonblocking = isNonblocking;

    [Primitive("input-port-ready?")]
    public static bool IsReady(Who who, Port port) => port.IsReady(who);

    public static bool WouldWait(Who who, Port port) => port.IsNonblocking && !port.IsReady(who);

    [Primitive("get-string-some")]
    public static Value GetText(Who who, TextualPort port)
    {
        var characters = new int[Math.Max(port.Buffered.Length, port.Device.BufferSize)];
        var count = Get(who, port, characters.AsSpan());
        return count.IsEof ? count : new(new SchemeString(characters[..(int)count.Bits]));
    }

    [Primitive("get-string-some!")]
    public static Value GetText(Who who, TextualPort port, SchemeString text, int start, int count) =>
        Get(who, port, Slices.Counted(who, text, Slices.Mutable(who, text).Chars, start, count));

    [Primitive("get-bytevector-some!")]
    public static Value GetBytes(Who who, BinaryPort port, byte[] bytes, int start, int count) =>
        Get(who, port, Slices.Counted(who, bytes, Immutability.Mutable(who, bytes), start, count));

    [Primitive("block-read")]
    public static Value ReadBlock(Who who, TextualPort port, SchemeString text) =>
        ReadBlock(who, port, text, text.Chars.Length);

    [Primitive("block-read")]
    public static Value ReadBlock(Who who, TextualPort port, SchemeString text, int count) =>
        GetText(who, port, text, 0, count);

    [Primitive("block-write")]
    public static void WriteBlock(Who who, TextualPort port, SchemeString text) =>
        WriteBlock(who, port, text, text.Chars.Length);

    [Primitive("block-write")]
    public static void WriteBlock(Who who, TextualPort port, SchemeString text, int count)
    {
        port.Write(who, Slices.Counted(who, text, text.Chars, 0, count));
        port.Flush(who);
    }

    [Primitive("put-string-some")]
    public static int PutText(Who who, TextualPort port, SchemeString text) => PutText(who, port, text, 0);

    [Primitive("put-string-some")]
    public static int PutText(Who who, TextualPort port, SchemeString text, int start) =>
        PutText(who, port, text, start, Math.Max(text.Chars.Length - start, 0));

    [Primitive("put-string-some")]
    public static int PutText(Who who, TextualPort port, SchemeString text, int start, int count) =>
        Put(who, port, Slices.Counted(who, text, text.Chars, start, count), SafeWrite / Codec.LongestCharacter);

    [Primitive("put-bytevector-some")]
    public static int PutBytes(Who who, BinaryPort port, byte[] bytes) => PutBytes(who, port, bytes, 0);

    [Primitive("put-bytevector-some")]
    public static int PutBytes(Who who, BinaryPort port, byte[] bytes, int start) =>
        PutBytes(who, port, bytes, start, Math.Max(bytes.Length - start, 0));

    [Primitive("put-bytevector-some")]
    public static int PutBytes(Who who, BinaryPort port, byte[] bytes, int start, int count) =>
        Put(who, port, Slices.Counted(who, bytes, bytes, start, count), SafeWrite);

    private static Port Polling(Who who, Port port)
    {
        port.Require(who, Direction.Both);
        return CanPoll(port) ? port : throw Violation.Assertion(who, "the port always blocks", new Value(port));
    }

    private static Value Get<T>(Who who, BufferedPort<T> port, Span<T> slice)
        where T : unmanaged
    {
        port.Require(who, Direction.Input);
        return slice.IsEmpty || WouldWait(who, port) ? Value.Fixnum(0)
            : port.ReadSome(who, slice) is > 0 and var count ? Value.Fixnum(count)
            : port.ConsumeEnd();
    }

    private static int Put<T>(Who who, BufferedPort<T> port, Span<T> slice, int step)
        where T : unmanaged
    {
        port.Require(who, Direction.Output);
        var done = 0;
        while (done < slice.Length && (!port.IsNonblocking || port.Device.HasRoom))
        {
            var count = port.IsNonblocking ? Math.Min(step, slice.Length - done) : slice.Length;
            port.Write(who, slice.Slice(done, count));
            port.Flush(who);
            done += count;
        }

        return done;
    }
}
