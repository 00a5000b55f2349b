namespace Sickle.Ports.Primitives;

/// <summary>Checks the part of a string or bytevector that a transfer names: R6RS gives a count, R7RS an end.</summary>
internal static class Slices
{
    public static Span<T> Counted<T>(Who who, object owner, T[] elements, int start, int count) =>
        Between(who, owner, elements, start, (long)start + count);

    public static Span<T> Between<T>(Who who, object owner, T[] elements, int start, long end) =>
        start > elements.Length ? throw Violation.BadIndex(who, new(owner), start)
        : end < start || end > elements.Length ? throw Violation.BadIndex(who, new(owner), end)
        : elements.AsSpan(start, (int)end - start);

    public static SchemeString Mutable(Who who, SchemeString text) =>
        text.IsImmutable ? throw Violation.WrongType(who, new(text), "a mutable string") : text;

    public static long Count(Who who, long count) =>
        count >= 0 ? count : throw Violation.WrongType(who, Value.Fixnum(count), "a count");

    /// <summary>Reads into a slice, and returns the count or the end-of-file object.</summary>
    public static Value Fill<T>(Who who, BufferedPort<T> port, Span<T> slice)
        where T : unmanaged =>
        port.Read(who, slice) is var count && (count > 0 || slice.IsEmpty) ? Value.Fixnum(count) : port.ConsumeEnd();
}
