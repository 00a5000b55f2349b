using System.Numerics;
using Sickle.Numerics;

namespace Sickle.Primitives;

/// <summary>Integers of any size in bytevectors.</summary>
internal static class IntegerFields
{
    [Primitive("bytevector-uint-ref")]
    public static Value UnsignedRef(Who who, byte[] bytes, int index, Symbol endianness, int size) =>
        Read(Field(who, bytes, index, size), isSigned: false, Endianness.IsBig(who, endianness));

    [Primitive("bytevector-sint-ref")]
    public static Value SignedRef(Who who, byte[] bytes, int index, Symbol endianness, int size) =>
        Read(Field(who, bytes, index, size), isSigned: true, Endianness.IsBig(who, endianness));

    [Primitive("bytevector-uint-set!")]
    public static void UnsignedSet(Who who, byte[] bytes, int index, Value number, Symbol endianness, int size) =>
        Write(who, Target(who, bytes, index, size), number, isSigned: false, Endianness.IsBig(who, endianness));

    [Primitive("bytevector-sint-set!")]
    public static void SignedSet(Who who, byte[] bytes, int index, Value number, Symbol endianness, int size) =>
        Write(who, Target(who, bytes, index, size), number, isSigned: true, Endianness.IsBig(who, endianness));

    [Primitive("bytevector->uint-list")]
    public static Value ToUnsignedList(Who who, byte[] bytes, Symbol endianness, int size) =>
        ToList(who, bytes, size, isSigned: false, Endianness.IsBig(who, endianness));

    [Primitive("bytevector->sint-list")]
    public static Value ToSignedList(Who who, byte[] bytes, Symbol endianness, int size) =>
        ToList(who, bytes, size, isSigned: true, Endianness.IsBig(who, endianness));

    [Primitive("uint-list->bytevector")]
    public static byte[] FromUnsignedList(Who who, Value list, Symbol endianness, int size) =>
        FromList(who, list, size, isSigned: false, Endianness.IsBig(who, endianness));

    [Primitive("sint-list->bytevector")]
    public static byte[] FromSignedList(Who who, Value list, Symbol endianness, int size) =>
        FromList(who, list, size, isSigned: true, Endianness.IsBig(who, endianness));

    public static SchemeException DoesNotFit(Who who, Value number, int size, bool isSigned) => Violation.WrongType(
        who, number, $"{(isSigned ? "a signed" : "an unsigned")} integer of {Wording.Count(size, "byte")}");

    private static int Positive(Who who, int size) =>
        size > 0 ? size : throw Violation.WrongType(who, Value.Fixnum(size), "a positive size");

    public static Span<byte> Field(Who who, byte[] bytes, int index, int size) =>
        Positive(who, size) <= bytes.Length - index
            ? bytes.AsSpan(index, size)
            : throw Violation.BadIndex(who, new(bytes), index);

    private static Span<byte> Target(Who who, byte[] bytes, int index, int size) =>
        Field(who, Immutability.Mutable(who, bytes), index, size);

    private static Value Read(ReadOnlySpan<byte> field, bool isSigned, bool isBig) =>
        Number.Integer(new BigInteger(field, !isSigned, isBig));

    private static void Write(Who who, Span<byte> field, Value number, bool isSigned, bool isBig)
    {
        if (!Number.IsExactInteger(number))
        {
            throw DoesNotFit(who, number, field.Length, isSigned);
        }

        var integer = Number.ToBigInteger(number);
        if ((!isSigned && integer.Sign < 0) || integer.GetByteCount(!isSigned) > field.Length)
        {
            throw DoesNotFit(who, number, field.Length, isSigned);
        }

        field.Fill(integer.Sign < 0 ? byte.MaxValue : byte.MinValue);
        integer.TryWriteBytes(field, out _, !isSigned);
        if (isBig)
        {
            field.Reverse();
        }
    }

    private static Value ToList(Who who, byte[] bytes, int size, bool isSigned, bool isBig)
    {
        if (bytes.Length % Positive(who, size) != 0)
        {
            throw Violation.Assertion(who, "length is not a multiple of the size", new(bytes), Value.Fixnum(size));
        }

        var list = Value.Nil;
        for (var at = bytes.Length - size; at >= 0; at -= size)
        {
            list = Pair.Cons(Read(bytes.AsSpan(at, size), isSigned, isBig), list);
        }

        return list;
    }

    private static byte[] FromList(Who who, Value list, int size, bool isSigned, bool isBig)
    {
        var numbers = Pair.ToArray(who, list);
        var bytes = new byte[Bounds.NewLength<byte>(who, (long)numbers.Length * Positive(who, size))];
        for (var i = 0; i < numbers.Length; i++)
        {
            Write(who, bytes.AsSpan(i * size, size), numbers[i], isSigned, isBig);
        }

        return bytes;
    }
}
