using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Sickle.Numerics;

namespace Sickle.Primitives;

/// <summary>Integers and floating-point numbers of two, four and eight bytes in bytevectors.</summary>
internal static class FixedFields
{
    [Primitive("bytevector-u16-ref")]
    public static long U16Ref(Who who, byte[] bytes, int index, Symbol endianness) =>
        Read<ushort>(who, bytes, index, endianness);

    [Primitive("bytevector-u16-native-ref")]
    public static long U16Ref(Who who, byte[] bytes, int index) => Read<ushort>(who, bytes, index);

    [Primitive("bytevector-u16-set!")]
    public static void U16Set(Who who, byte[] bytes, int index, Value number, Symbol endianness) =>
        Write(who, bytes, index, Narrow<ushort>(who, number), endianness);

    [Primitive("bytevector-u16-native-set!")]
    public static void U16Set(Who who, byte[] bytes, int index, Value number) =>
        Write(who, bytes, index, Narrow<ushort>(who, number));

    [Primitive("bytevector-s16-ref")]
    public static long S16Ref(Who who, byte[] bytes, int index, Symbol endianness) =>
        Read<short>(who, bytes, index, endianness);

    [Primitive("bytevector-s16-native-ref")]
    public static long S16Ref(Who who, byte[] bytes, int index) => Read<short>(who, bytes, index);

    [Primitive("bytevector-s16-set!")]
    public static void S16Set(Who who, byte[] bytes, int index, Value number, Symbol endianness) =>
        Write(who, bytes, index, Narrow<short>(who, number), endianness);

    [Primitive("bytevector-s16-native-set!")]
    public static void S16Set(Who who, byte[] bytes, int index, Value number) =>
        Write(who, bytes, index, Narrow<short>(who, number));

    [Primitive("bytevector-u32-ref")]
    public static long U32Ref(Who who, byte[] bytes, int index, Symbol endianness) =>
        Read<uint>(who, bytes, index, endianness);

    [Primitive("bytevector-u32-native-ref")]
    public static long U32Ref(Who who, byte[] bytes, int index) => Read<uint>(who, bytes, index);

    [Primitive("bytevector-u32-set!")]
    public static void U32Set(Who who, byte[] bytes, int index, Value number, Symbol endianness) =>
        Write(who, bytes, index, Narrow<uint>(who, number), endianness);

    [Primitive("bytevector-u32-native-set!")]
    public static void U32Set(Who who, byte[] bytes, int index, Value number) =>
        Write(who, bytes, index, Narrow<uint>(who, number));

    [Primitive("bytevector-s32-ref")]
    public static long S32Ref(Who who, byte[] bytes, int index, Symbol endianness) =>
        Read<int>(who, bytes, index, endianness);

    [Primitive("bytevector-s32-native-ref")]
    public static long S32Ref(Who who, byte[] bytes, int index) => Read<int>(who, bytes, index);

    [Primitive("bytevector-s32-set!")]
    public static void S32Set(Who who, byte[] bytes, int index, Value number, Symbol endianness) =>
        Write(who, bytes, index, Narrow<int>(who, number), endianness);

    [Primitive("bytevector-s32-native-set!")]
    public static void S32Set(Who who, byte[] bytes, int index, Value number) =>
        Write(who, bytes, index, Narrow<int>(who, number));

    [Primitive("bytevector-u64-ref")]
    public static Value U64Ref(Who who, byte[] bytes, int index, Symbol endianness) =>
        Widen(Read<ulong>(who, bytes, index, endianness));

    [Primitive("bytevector-u64-native-ref")]
    public static Value U64Ref(Who who, byte[] bytes, int index) => Widen(Read<ulong>(who, bytes, index));

    [Primitive("bytevector-u64-set!")]
    public static void U64Set(Who who, byte[] bytes, int index, Value number, Symbol endianness) =>
        Write(who, bytes, index, NarrowU64(who, number), endianness);

    [Primitive("bytevector-u64-native-set!")]
    public static void U64Set(Who who, byte[] bytes, int index, Value number) =>
        Write(who, bytes, index, NarrowU64(who, number));

    [Primitive("bytevector-s64-ref")]
    public static long S64Ref(Who who, byte[] bytes, int index, Symbol endianness) =>
        Read<long>(who, bytes, index, endianness);

    [Primitive("bytevector-s64-native-ref")]
    public static long S64Ref(Who who, byte[] bytes, int index) => Read<long>(who, bytes, index);

    [Primitive("bytevector-s64-set!")]
    public static void S64Set(Who who, byte[] bytes, int index, Value number, Symbol endianness) =>
        Write(who, bytes, index, Narrow<long>(who, number), endianness);

    [Primitive("bytevector-s64-native-set!")]
    public static void S64Set(Who who, byte[] bytes, int index, Value number) =>
        Write(who, bytes, index, Narrow<long>(who, number));

    [Primitive("bytevector-ieee-single-ref")]
    public static double SingleRef(Who who, byte[] bytes, int index, Symbol endianness) =>
        Read<float>(who, bytes, index, endianness);

    [Primitive("bytevector-ieee-single-native-ref")]
    public static double SingleRef(Who who, byte[] bytes, int index) => Read<float>(who, bytes, index);

    [Primitive("bytevector-ieee-single-set!")]
    public static void SingleSet(Who who, byte[] bytes, int index, Value number, Symbol endianness) =>
        Write(who, bytes, index, (float)Real(who, number), endianness);

    [Primitive("bytevector-ieee-single-native-set!")]
    public static void SingleSet(Who who, byte[] bytes, int index, Value number) =>
        Write(who, bytes, index, (float)Real(who, number));

    [Primitive("bytevector-ieee-double-ref")]
    public static double DoubleRef(Who who, byte[] bytes, int index, Symbol endianness) =>
        Read<double>(who, bytes, index, endianness);

    [Primitive("bytevector-ieee-double-native-ref")]
    public static double DoubleRef(Who who, byte[] bytes, int index) => Read<double>(who, bytes, index);

    [Primitive("bytevector-ieee-double-set!")]
    public static void DoubleSet(Who who, byte[] bytes, int index, Value number, Symbol endianness) =>
        Write(who, bytes, index, Real(who, number), endianness);

    [Primitive("bytevector-ieee-double-native-set!")]
    public static void DoubleSet(Who who, byte[] bytes, int index, Value number) =>
        Write(who, bytes, index, Real(who, number));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Narrow<T>(Who who, Value number)
        where T : struct, IBinaryInteger<T>, IMinMaxValue<T> =>
        number.IsFixnum && long.CreateTruncating(T.CreateTruncating(number.Bits)) == number.Bits
            ? T.CreateTruncating(number.Bits)
            : throw IntegerFields.DoesNotFit(who, number, Unsafe.SizeOf<T>(), T.IsNegative(T.MinValue));

    private static ulong NarrowU64(Who who, Value number) =>
        number.IsFixnum && number.Bits >= 0 ? (ulong)number.Bits
        : number.Ref is BigInteger { Sign: > 0 } large && large <= ulong.MaxValue ? (ulong)large
        : throw IntegerFields.DoesNotFit(who, number, sizeof(ulong), isSigned: false);

    private static Value Widen(ulong number) =>
        number <= long.MaxValue ? Value.Fixnum((long)number) : Number.Integer(new BigInteger(number));

    private static double Real(Who who, Value number) =>
        Number.IsReal(number) ? Number.ToDouble(number) : throw Violation.WrongType(who, number, "a real number");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Read<T>(Who who, byte[] bytes, int index)
        where T : struct => MemoryMarshal.Read<T>(Field<T>(who, bytes, Aligned<T>(who, index)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Read<T>(Who who, byte[] bytes, int index, Symbol endianness)
        where T : struct => Ordered(who, MemoryMarshal.Read<T>(Field<T>(who, bytes, index)), endianness);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Write<T>(Who who, byte[] bytes, int index, T number)
        where T : struct =>
        MemoryMarshal.Write(Field<T>(who, Immutability.Mutable(who, bytes), Aligned<T>(who, index)), number);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Write<T>(Who who, byte[] bytes, int index, T number, Symbol endianness)
        where T : struct =>
        MemoryMarshal.Write(Field<T>(who, Immutability.Mutable(who, bytes), index), Ordered(who, number, endianness));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<byte> Field<T>(Who who, byte[] bytes, int index) => index <= bytes.Length - Unsafe.SizeOf<T>()
        ? bytes.AsSpan(index, Unsafe.SizeOf<T>())
        : throw Violation.BadIndex(who, new(bytes), index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Aligned<T>(Who who, int index) =>
        index % Unsafe.SizeOf<T>() == 0 ? index : throw Misaligned(who, index, Unsafe.SizeOf<T>());

    private static SchemeException Misaligned(Who who, int index, int size) =>
        Violation.Assertion(who, $"index is not a multiple of {Wording.Count(size, "byte")}", Value.Fixnum(index));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Ordered<T>(Who who, T number, Symbol endianness)
        where T : struct => Endianness.IsBig(who, endianness) != BitConverter.IsLittleEndian
        ? number
        : Unsafe.SizeOf<T>() switch
        {
            2 => Unsafe.BitCast<short, T>(BinaryPrimitives.ReverseEndianness(Unsafe.BitCast<T, short>(number))),
            4 => Unsafe.BitCast<int, T>(BinaryPrimitives.ReverseEndianness(Unsafe.BitCast<T, int>(number))),
            _ => Unsafe.BitCast<long, T>(BinaryPrimitives.ReverseEndianness(Unsafe.BitCast<T, long>(number))),
        };
}
