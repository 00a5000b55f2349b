namespace Sickle.Primitives;

/// <summary>The procedures on whole bytevectors that Chez Scheme adds.</summary>
internal static class BytevectorExtensions
{
    [Primitive("chez:bytevector")]
    public static byte[] Of(Who who, params Value[] fills) => FromIntegers(who, fills, most: byte.MaxValue);

    [Primitive("s8-list->bytevector")]
    public static byte[] FromSignedList(Who who, Value list) =>
        FromIntegers(who, Pair.ToArray(who, list), most: sbyte.MaxValue);

    [Primitive("bytevector->s8-list")]
    public static Value ToSignedList(byte[] bytes) =>
        Pair.List(Array.ConvertAll(bytes, octet => Value.Fixnum((sbyte)octet)));

    /// <summary>An array cannot shrink, so the result is a copy unless nothing is cut off.</summary>
    [Primitive("bytevector-truncate!")]
    public static byte[] Truncate(Who who, byte[] bytes, int length) =>
        Immutability.Mutable(who, bytes).Length == length ? bytes : Bytevectors.Copy(who, bytes, 0, length);

    private static byte[] FromIntegers(Who who, Value[] integers, int most)
    {
        var bytes = new byte[integers.Length];
        for (var i = 0; i < bytes.Length; i++)
        {
            bytes[i] = integers[i] is { IsFixnum: true, Bits: >= sbyte.MinValue and var integer } && integer <= most
                ? (byte)integer
                : throw Violation.WrongType(who, integers[i], $"an integer from -128 to {most}");
        }

        return bytes;
    }
}
