using System.Runtime.CompilerServices;

namespace Sickle.CompilerServices;

/// <summary>Quicker forms of two things that compiled code does to objects all the time.</summary>
internal static unsafe class Heap
{
    /// <summary>Storing a reference calls the collector's write barrier, which most numbers can do without.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(ref Value place, object? reference, long bits)
    {
        if (place.Ref != reference)
        {
            Unsafe.AsRef(in place.Ref) = reference;
        }

        Unsafe.AsRef(in place.Bits) = bits;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(ref Value place, Value value) => Store(ref place, value.Ref, value.Bits);

    /// <summary>The same, for a place in a new object.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Initialize(ref Value place, object? reference, long bits)
    {
        Unsafe.AsRef(in place.Bits) = bits;
        if (reference is not null)
        {
            Unsafe.AsRef(in place.Ref) = reference;
        }
    }

    /// <summary>
    /// A cast to an unsealed class is a call. Closures derive straight from <see cref="Procedure"/>, and CoreCLR keeps
    /// the base class in the third word of a type; where that guess fails, the cast decides.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsProcedure(object? value) => value is not null
        && (((nint*)Unsafe.Add(ref Unsafe.As<ObjectStart>(value).FirstWord, -1))[2]
            == RuntimeTypeHandle.ToIntPtr(typeof(Procedure).TypeHandle) || IsOtherProcedure(value));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool IsOtherProcedure(object value) => value is Procedure;

    private sealed class ObjectStart
    {
        public nint FirstWord;
    }
}
