namespace Sickle.Primitives;

/// <summary>Bytevectors as sequences of octets.</summary>
internal static class Bytevectors
{
    [Primitive("bytevector?", Traits.Pure)]
    public static bool IsBytevector(Value value) => value.AsBytevector is not null;

    [Primitive("make-bytevector")]
    public static byte[] Make(Who who, Value length) => new byte[Bounds.NewLength<byte>(who, length)];

    [Primitive("make-bytevector")]
    public static byte[] Make(Who who, Value length, Value fill)
    {
        var bytes = Make(who, length);
        Fill(who, bytes, fill);
        return bytes;
    }

    [Primitive("bytevector")]
    public static byte[] Of(Who who, params Value[] octets)
    {
        var bytes = new byte[octets.Length];
        for (var i = 0; i < bytes.Length; i++)
        {
            bytes[i] = octets[i] is { IsFixnum: true, Bits: >= 0 and <= byte.MaxValue and var octet }
                ? (byte)octet
                : throw Violation.WrongType(who, octets[i], "an octet");
        }

        return bytes;
    }

    [Primitive("u8-list->bytevector")]
    public static byte[] FromList(Who who, Value list) => Of(who, Pair.ToArray(who, list));

    [Primitive("bytevector->u8-list")]
    public static Value ToList(byte[] bytes)
    {
        var list = Value.Nil;
        for (var i = bytes.Length - 1; i >= 0; i--)
        {
            list = Pair.Cons(Value.Fixnum(bytes[i]), list);
        }

        return list;
    }

    [Primitive("bytevector-length")]
    public static int Length(byte[] bytes) => bytes.Length;

    [Primitive("bytevector=?")]
    public static bool AreEqual(byte[] left, byte[] right) => left.AsSpan().SequenceEqual(right);

    [Primitive("bytevector-u8-ref")]
    public static byte Ref(Who who, byte[] bytes, int index) =>
        (uint)index < (uint)bytes.Length ? bytes[index] : throw Violation.BadIndex(who, new(bytes), index);

    [Primitive("bytevector-u8-set!")]
    public static void Set(Who who, byte[] bytes, int index, byte octet) =>
        Bounds.Element(who, Immutability.Mutable(who, bytes), index) = octet;

    [Primitive("bytevector-s8-ref")]
    public static long SignedRef(Who who, byte[] bytes, int index) => (sbyte)Ref(who, bytes, index);

    [Primitive("bytevector-s8-set!")]
    public static void SignedSet(Who who, byte[] bytes, int index, Value number) =>
        Set(who, bytes, index, (byte)FixedFields.Narrow<sbyte>(who, number));

    [Primitive("bytevector-fill!")]
    public static void Fill(Who who, byte[] bytes, Value fill) => Immutability.Mutable(who, bytes).AsSpan().Fill(
        fill is { IsFixnum: true, Bits: >= sbyte.MinValue and <= byte.MaxValue }
            ? (byte)fill.Bits
            : throw Violation.WrongType(who, fill, "an integer from -128 to 255"));

    [Primitive("bytevector-copy")]
    [Primitive("r7rs:bytevector-copy")]
    public static byte[] Copy(Who who, byte[] bytes) => Copy(who, bytes, 0, bytes.Length);

    [Primitive("r7rs:bytevector-copy")]
    public static byte[] Copy(Who who, byte[] bytes, int start) => Copy(who, bytes, start, bytes.Length);

    [Primitive("r7rs:bytevector-copy")]
    public static byte[] Copy(Who who, byte[] bytes, int start, int end) => Slice(who, bytes, start, end).ToArray();

    [Primitive("bytevector-copy!")]
    public static void CopyCounted(Who who, byte[] source, int start, byte[] target, int at, int count) =>
        Bounds.Room(who, source, source, start, count)
            .CopyTo(Bounds.Room(who, target, Immutability.Mutable(who, target), at, count));

    [Primitive("r7rs:bytevector-copy!")]
    public static void CopyInto(Who who, byte[] target, int at, byte[] source) =>
        CopyInto(who, target, at, source, 0, source.Length);

    [Primitive("r7rs:bytevector-copy!")]
    public static void CopyInto(Who who, byte[] target, int at, byte[] source, int start) =>
        CopyInto(who, target, at, source, start, source.Length);

    [Primitive("r7rs:bytevector-copy!")]
    public static void CopyInto(Who who, byte[] target, int at, byte[] source, int start, int end) =>
        Slice(who, source, start, end)
            .CopyTo(Bounds.Room(who, target, Immutability.Mutable(who, target), at, end - start));

    [Primitive("bytevector-append")]
    public static byte[] Append(Who who, params Value[] parts) => Bounds.Concatenate(who, parts, Contents);

    public static Span<byte> Slice(Who who, byte[] bytes, int start, int end) =>
        Bounds.Slice(who, bytes, bytes, start, end);

    private static byte[] Contents(Who who, Value bytes) =>
        bytes.AsBytevector ?? throw Violation.WrongType(who, bytes, "a bytevector");
}
