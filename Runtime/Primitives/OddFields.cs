namespace Sickle.Primitives;

/// <summary>Integers of 3, 5, 6 and 7 bytes in bytevectors.</summary>
internal static class OddFields
{
    [Primitive("bytevector-u24-ref")]
    public static long U24Ref(Who who, byte[] bytes, int index, Symbol endianness) =>
        Read(who, bytes, index, endianness, size: 3, isSigned: false);

    [Primitive("bytevector-u24-set!")]
    public static void U24Set(Who who, byte[] bytes, int index, Value number, Symbol endianness) =>
        Write(who, bytes, index, number, endianness, size: 3, isSigned: false);

    [Primitive("bytevector-s24-ref")]
    public static long S24Ref(Who who, byte[] bytes, int index, Symbol endianness) =>
        Read(who, bytes, index, endianness, size: 3, isSigned: true);

    [Primitive("bytevector-s24-set!")]
    public static void S24Set(Who who, byte[] bytes, int index, Value number, Symbol endianness) =>
        Write(who, bytes, index, number, endianness, size: 3, isSigned: true);

    [Primitive("bytevector-u40-ref")]
    public static long U40Ref(Who who, byte[] bytes, int index, Symbol endianness) =>
        Read(who, bytes, index, endianness, size: 5, isSigned: false);

    [Primitive("bytevector-u40-set!")]
    public static void U40Set(Who who, byte[] bytes, int index, Value number, Symbol endianness) =>
        Write(who, bytes, index, number, endianness, size: 5, isSigned: false);

    [Primitive("bytevector-s40-ref")]
    public static long S40Ref(Who who, byte[] bytes, int index, Symbol endianness) =>
        Read(who, bytes, index, endianness, size: 5, isSigned: true);

    [Primitive("bytevector-s40-set!")]
    public static void S40Set(Who who, byte[] bytes, int index, Value number, Symbol endianness) =>
        Write(who, bytes, index, number, endianness, size: 5, isSigned: true);

    [Primitive("bytevector-u48-ref")]
    public static long U48Ref(Who who, byte[] bytes, int index, Symbol endianness) =>
        Read(who, bytes, index, endianness, size: 6, isSigned: false);

    [Primitive("bytevector-u48-set!")]
    public static void U48Set(Who who, byte[] bytes, int index, Value number, Symbol endianness) =>
        Write(who, bytes, index, number, endianness, size: 6, isSigned: false);

    [Primitive("bytevector-s48-ref")]
    public static long S48Ref(Who who, byte[] bytes, int index, Symbol endianness) =>
        Read(who, bytes, index, endianness, size: 6, isSigned: true);

    [Primitive("bytevector-s48-set!")]
    public static void S48Set(Who who, byte[] bytes, int index, Value number, Symbol endianness) =>
        Write(who, bytes, index, number, endianness, size: 6, isSigned: true);

    [Primitive("bytevector-u56-ref")]
    public static long U56Ref(Who who, byte[] bytes, int index, Symbol endianness) =>
        Read(who, bytes, index, endianness, size: 7, isSigned: false);

    [Primitive("bytevector-u56-set!")]
    public static void U56Set(Who who, byte[] bytes, int index, Value number, Symbol endianness) =>
        Write(who, bytes, index, number, endianness, size: 7, isSigned: false);

    [Primitive("bytevector-s56-ref")]
    public static long S56Ref(Who who, byte[] bytes, int index, Symbol endianness) =>
        Read(who, bytes, index, endianness, size: 7, isSigned: true);

    [Primitive("bytevector-s56-set!")]
    public static void S56Set(Who who, byte[] bytes, int index, Value number, Symbol endianness) =>
        Write(who, bytes, index, number, endianness, size: 7, isSigned: true);

    private static long Read(Who who, byte[] bytes, int index, Symbol endianness, int size, bool isSigned)
    {
        var field = IntegerFields.Field(who, bytes, index, size);
        var (isBig, number) = (Endianness.IsBig(who, endianness), 0L);
        for (var i = 0; i < size; i++)
        {
            number = (number << 8) | field[isBig ? i : size - 1 - i];
        }

        return Narrow(number, size, isSigned);
    }

    private static void Write(
        Who who, byte[] bytes, int index, Value number, Symbol endianness, int size, bool isSigned)
    {
        var field = IntegerFields.Field(who, Immutability.Mutable(who, bytes), index, size);
        var isBig = Endianness.IsBig(who, endianness);
        if (!number.IsFixnum || Narrow(number.Bits, size, isSigned) != number.Bits)
        {
            throw IntegerFields.DoesNotFit(who, number, size, isSigned);
        }

        for (var i = 0; i < size; i++)
        {
            field[isBig ? size - 1 - i : i] = (byte)(number.Bits >> (8 * i));
        }
    }

    private static long Narrow(long number, int size, bool isSigned)
    {
        var spare = 64 - (8 * size);
        return isSigned ? number << spare >> spare : number << spare >>> spare;
    }
}
