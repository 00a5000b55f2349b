using System.Runtime.InteropServices;

namespace Sickle.Foreign;

/// <summary>Memory of the C heap, and access to it by a type's name.</summary>
internal static unsafe class ForeignMemory
{
    [Primitive("foreign-alloc")]
    public static long Allocate(Who who, Value size)
    {
        if (!size.IsFixnum || size.Bits <= 0)
        {
            throw Violation.WrongType(who, size, "a positive fixnum");
        }

        try
        {
            return (long)NativeMemory.Alloc((nuint)size.Bits);
        }
        catch (OutOfMemoryException)
        {
            throw Violation.Assertion(who, "cannot allocate this many bytes", size);
        }
    }

    [Primitive("foreign-free")]
    public static void Free(Who who, Value address)
    {
        if (ForeignValues.Address(who, address) is not 0 and var block)
        {
            NativeMemory.Free((void*)RawMemory.Reachable(who, block));
        }
    }

    [Primitive("foreign-ref")]
    public static Value Ref(Who who, Symbol type, Value address, long offset)
    {
        var scalar = Scalar.Require(who, type);
        return Decode(scalar, RawMemory.Load(Locate(who, address, offset), scalar.Size));
    }

    [Primitive("foreign-set!")]
    public static void Set(Who who, Symbol type, Value address, long offset, Value value)
    {
        var (kind, size) = Scalar.Require(who, type);
        var bits = kind switch
        {
            ScalarKind.Boolean => value.IsTrue ? 1 : 0,
            ScalarKind.Floating => RawMemory.FromFlonum(ForeignValues.Flonum(value, Setter.Place), size),
            ScalarKind.Character => ForeignValues.CharCode(value, size * 8, Setter.Place),
            _ => ForeignValues.Integer(value, size * 8, Setter.Place),
        };
        RawMemory.Store(Locate(who, address, offset), size, bits);
    }

    [Primitive("$foreign-decode")]
    public static Value Decode(Who who, Symbol type, long bits) => Decode(Scalar.Require(who, type), bits);

    /// <summary>Copies bytes out of foreign memory.</summary>
    [Primitive("$foreign-bytes")]
    public static byte[] Bytes(long address, int count) => new ReadOnlySpan<byte>((void*)address, count).ToArray();

    /// <summary>Copies a bytevector into a new block, and adds a zero byte.</summary>
    [Primitive("$foreign-copy")]
    public static long Copy(Who who, byte[] bytes)
    {
        var block = (byte*)Allocate(who, bytes.Length + 1L);
        bytes.CopyTo(new Span<byte>(block, bytes.Length));
        block[bytes.Length] = 0;
        return (long)block;
    }

    private static long Locate(Who who, Value address, long offset) =>
        RawMemory.Reachable(who, ForeignValues.Address(who, address) + offset);

    private static Value Decode(Scalar scalar, long bits) => scalar.Kind switch
    {
        ScalarKind.Signed => Value.Fixnum(ForeignValues.Signed(bits, scalar.Size * 8)),
        ScalarKind.Unsigned => ForeignValues.UnsignedWord(bits),
        ScalarKind.Floating => Value.Flonum(RawMemory.ToFlonum(bits, scalar.Size)),
        ScalarKind.Character => Value.Char(ForeignValues.Character(bits)),
        _ => Value.Boolean(bits != 0),
    };

    private static class Setter
    {
        public static readonly Value Place = Symbol.Named("foreign-set!");
    }
}
