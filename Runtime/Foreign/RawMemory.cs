using System.Runtime.CompilerServices;

namespace Sickle.Foreign;

/// <summary>The address arithmetic, loads and stores that the ftype forms expand to.</summary>
/// <remarks>Sizes are constants there, so the JIT reduces each of these to an instruction or two.</remarks>
internal static unsafe class RawMemory
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>No system maps memory below this, so such an address is a null pointer plus an offset.</summary>
    public const long LowestAddress = 0x10000;

    [Primitive("$foreign-offset", Traits.Removable)]
    [MethodImpl(Inline)]
    public static long Offset(long address, long index, long scale) => address + (index * scale);

    /// <summary>A length of zero allows any index.</summary>
    [Primitive("$foreign-index")]
    [MethodImpl(Inline)]
    public static long Index(Value index, long length, Value place) =>
        index.IsFixnum && (length == 0 || (ulong)index.Bits < (ulong)length)
            ? index.Bits
            : throw BadIndex(index, length, place);

    [Primitive("$foreign-reachable")]
    [MethodImpl(Inline)]
    public static long Reachable(long address, Value place) =>
        address >= LowestAddress ? address : throw Unreachable(place, address);

    [MethodImpl(Inline)]
    public static long Reachable(Who who, long address) =>
        address >= LowestAddress ? address : throw Unreachable(Symbol.Named(who.Name!), address);

    /// <summary>Gives the bits, extended with zeros.</summary>
    [Primitive("$foreign-load")]
    [MethodImpl(Inline)]
    public static long Load(long address, long size) =>
        size == 8 ? Unsafe.ReadUnaligned<long>((void*)address)
        : size == 4 ? Unsafe.ReadUnaligned<uint>((void*)address)
        : size == 2 ? Unsafe.ReadUnaligned<ushort>((void*)address)
        : size == 1 ? *(byte*)address
        : LoadBytes(address, size);

    [Primitive("$foreign-store!")]
    [MethodImpl(Inline)]
    public static void Store(long address, long size, long bits)
    {
        if (size == 8)
        {
            Unsafe.WriteUnaligned((void*)address, bits);
        }
        else if (size == 4)
        {
            Unsafe.WriteUnaligned((void*)address, (int)bits);
        }
        else if (size == 2)
        {
            Unsafe.WriteUnaligned((void*)address, (short)bits);
        }
        else if (size == 1)
        {
            *(byte*)address = (byte)bits;
        }
        else
        {
            StoreBytes(address, size, bits);
        }
    }

    /// <summary>Reverses the low bytes.</summary>
    [Primitive("$foreign-swap", Traits.Removable)]
    [MethodImpl(Inline)]
    public static long Swap(long bits, long size) =>
        System.Buffers.Binary.BinaryPrimitives.ReverseEndianness(bits) >>> (64 - (8 * (int)size));

    [Primitive("$foreign-bits->flonum", Traits.Removable)]
    [MethodImpl(Inline)]
    public static double ToFlonum(long bits, long size) =>
        size == 8 ? BitConverter.Int64BitsToDouble(bits) : BitConverter.Int32BitsToSingle((int)bits);

    [Primitive("$foreign-flonum->bits", Traits.Removable)]
    [MethodImpl(Inline)]
    public static long FromFlonum(double number, long size) =>
        size == 8 ? BitConverter.DoubleToInt64Bits(number) : BitConverter.SingleToInt32Bits((float)number);

    [Primitive("$foreign-try-lock!")]
    public static bool TryLock(long address) => Interlocked.Exchange(ref *(long*)address, 1) == 0;

    [Primitive("$foreign-unlock!")]
    public static void Unlock(long address) => Volatile.Write(ref *(long*)address, 0);

    [Primitive("$foreign-yield")]
    public static void Yield() => Thread.Yield();

    /// <summary>Whether the sum is zero.</summary>
    [Primitive("$foreign-locked-add!")]
    public static bool LockedAdd(long address, long amount) => Interlocked.Add(ref *(long*)address, amount) == 0;

    private static long LoadBytes(long address, long size)
    {
        var bits = 0L;
        Buffer.MemoryCopy((void*)address, &bits, sizeof(long), size);
        return bits;
    }

    private static void StoreBytes(long address, long size, long bits) =>
        Buffer.MemoryCopy(&bits, (void*)address, size, size);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static SchemeException BadIndex(Value index, long length, Value place) =>
        ForeignValues.Refuse(place, index, length == 0 ? "a fixnum index" : $"an index below {length}");

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static SchemeException Unreachable(Value place, long address) => Violation.Assertion(
        (place.IsPair ? place.Car : place).SymbolName,
        address < 0 ? "invalid memory reference" : "invalid memory reference through a null pointer",
        ForeignValues.UnsignedWord(address));
}
