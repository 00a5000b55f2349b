using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sickle.Values;

/// <summary>The element of an immutable bytevector. .NET lets an array of it stand for a <c>byte[]</c>.</summary>
internal enum ImmutableOctet : byte;

/// <summary>Makes and recognises immutable vectors and bytevectors.</summary>
/// <remarks>
/// Both remain a <c>Value[]</c> or a <c>byte[]</c> to whatever reads them, so a reader pays nothing, and what the
/// compiler learns from one access holds for the next. A writer compares one word of the array's header. A wrapper
/// class would instead make every read of a vector repeat its type test.
/// </remarks>
internal static class Immutability
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsSealed(Value[] vector) => nint.Size == 8 && Unsafe.As<VectorHeader>(vector).IsImmutable != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Has(byte[] bytes) => bytes.GetType() != typeof(byte[]);

    /// <summary>Makes a fresh vector immutable.</summary>
    public static Value[] Seal(Who who, Value[] vector)
    {
        var header = Unsafe.As<VectorHeader>(vector);
        if (nint.Size != 8 || header.Length != vector.Length)
        {
            throw Violation.Restriction(who, "immutable vectors need a 64-bit .NET runtime");
        }

        // .NET shares some empty arrays.
        vector = vector.Length > 0 ? vector : GC.AllocateArray<Value>(0);
        Unsafe.As<VectorHeader>(vector).IsImmutable = 1;
        return vector;
    }

    public static byte[] Copy(ReadOnlySpan<byte> bytes) =>
        (byte[])(object)MemoryMarshal.Cast<byte, ImmutableOctet>(bytes).ToArray();

    /// <summary>The vector, if it may be changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Value[] Mutable(Who who, Value[] vector) =>
        IsSealed(vector) ? throw Violation.WrongType(who, new(vector), "a mutable vector") : vector;

    /// <summary>The bytevector, if it may be changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static byte[] Mutable(Who who, byte[] bytes) =>
        Has(bytes) ? throw Violation.WrongType(who, new(bytes), "a mutable bytevector") : bytes;
}

/// <summary>
/// The start of an array in a 64-bit process. The four bytes that align the elements are zero in a new array of
/// references, and the collector moves them with it.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
internal sealed class VectorHeader(int length)
{
    public readonly int Length = length;
    public int IsImmutable;
}
