using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Sickle;

/// <summary>Any Scheme value. The default is the integer 0.</summary>
/// <remarks>
/// A null reference means a fixnum and a <see cref="Tag"/> another immediate, with the payload in the bits. Any other
/// reference is a heap object, with zero bits. Type tests read the reference alone, so a torn write is memory-safe.
/// </remarks>
[DebuggerDisplay("{ToString(),nq}")]
public readonly struct Value : IEquatable<Value>
{
    internal readonly object? Ref;
    internal readonly long Bits;

    /// <summary>Wraps a heap object as it is. It must not be null, nor a .NET stand-in for a number.</summary>
    internal Value(object heapObject)
    {
        Ref = heapObject;
    }

    private Value(Tag? tag, long bits)
    {
        Ref = tag;
        Bits = bits;
    }

    /// <summary>The empty list.</summary>
    public static Value Nil => new(Tags.Nil);

    /// <summary>The result of an expression that has no useful value.</summary>
    public static Value Void => new(Tags.Void);

    internal static Value True => new(Tags.True);

    internal static Value False => new(Tags.False);

    internal static Value Eof => new(Tags.Eof);

    internal static Value Unwind => new(Tags.Unwind);

    /// <summary>Whether Scheme's <c>if</c> takes this as true: everything but <c>#f</c>.</summary>
    public bool IsTrue => Ref != Tags.False;

    /// <summary>Whether this is the empty list.</summary>
    public bool IsNil => Ref == Tags.Nil;

    internal bool IsFalse => Ref == Tags.False;

    internal bool IsBoolean => Ref == Tags.False || Ref == Tags.True;

    internal bool IsFixnum => Ref is null;

    internal bool IsFlonum => Ref == Tags.Flonum;

    internal bool IsChar => Ref == Tags.Char;

    internal bool IsVoid => Ref == Tags.Void;

    internal bool IsEof => Ref == Tags.Eof;

    internal bool IsUnwind => Ref == Tags.Unwind;

    internal double AsFlonum => BitConverter.Int64BitsToDouble(Bits);

    internal CodePoint AsChar => (CodePoint)Bits;

    /// <summary>The bytevector, or null. A plain cast would also let an <c>sbyte[]</c> through.</summary>
    internal byte[]? AsBytevector => Ref?.GetType() == typeof(byte[]) ? Unsafe.As<byte[]>(Ref) : null;

    /// <summary>Scheme's <c>equal?</c>.</summary>
    public static bool operator ==(Value left, Value right) => left.Equals(right);

    /// <summary>The negation of Scheme's <c>equal?</c>.</summary>
    public static bool operator !=(Value left, Value right) => !left.Equals(right);

    internal static Value Fixnum(long number) => new(null, number);

    internal static Value Flonum(double number) => new(Tags.Flonum, BitConverter.DoubleToInt64Bits(number));

    internal static Value Char(CodePoint character) => new(Tags.Char, (long)character);

    internal static Value Boolean(bool truth) => truth ? True : False;

    /// <summary>Scheme's <c>eq?</c>.</summary>
    internal bool Is(Value other) => Ref == other.Ref && Bits == other.Bits;

    /// <summary>Scheme's <c>equal?</c>.</summary>
    public bool Equals(Value other) => Primitives.Equivalence.AreEqual(this, other);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Value other && Equals(other);

    /// <summary>Scheme's <c>equal-hash</c>.</summary>
    public override int GetHashCode() => Hashtables.Hashing.Equal(this);

    /// <summary>The text that Scheme's <c>write</c> prints.</summary>
    public override string ToString() => Printing.Printer.ToString(this);
}
