using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using Sickle.Interop;
using Sickle.Numerics;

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
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Value(object heapObject)
    {
        Ref = heapObject;
    }

    // Where this is not inlined, its result is a temporary that the calling method must clear on every entry.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Value(object? tag, long bits)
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

    /// <summary>Scheme's <c>boolean?</c>.</summary>
    public bool IsBoolean => Ref == Tags.False || Ref == Tags.True;

    /// <summary>Scheme's <c>number?</c>.</summary>
    public bool IsNumber => Number.IsNumber(this);

    /// <summary>Scheme's <c>char?</c>.</summary>
    public bool IsChar => Ref == Tags.Char;

    /// <summary>Scheme's <c>string?</c>.</summary>
    public bool IsString => Ref is SchemeString;

    /// <summary>Scheme's <c>symbol?</c>.</summary>
    public bool IsSymbol => Ref is Values.Symbol;

    /// <summary>Scheme's <c>pair?</c>.</summary>
    public bool IsPair => Ref is Pair;

    /// <summary>Scheme's <c>list?</c>, which walks the list. <c>To&lt;Value[]&gt;()</c> gives its elements.</summary>
    public bool IsList => Pair.Length(this) >= 0;

    /// <summary>Scheme's <c>vector?</c>. <c>To&lt;Value[]&gt;()</c> gives the vector itself.</summary>
    public bool IsVector => Ref is Value[];

    /// <summary>Scheme's <c>procedure?</c>. Cast it to <see cref="Procedure"/> to call it.</summary>
    public bool IsProcedure => Ref is Procedure;

    /// <summary>Whether this is <see cref="Void"/>.</summary>
    public bool IsVoid => Ref == Tags.Void;

    /// <summary>The first part of a pair: the first element of a list.</summary>
    /// <exception cref="InvalidOperationException">This is not a pair.</exception>
    [DebuggerBrowsable(DebuggerBrowsableState.Never)]
    public Value Car => (Ref as Pair ?? throw IsNot("a pair")).Car;

    /// <summary>The second part of a pair: the rest of a list.</summary>
    /// <exception cref="InvalidOperationException">This is not a pair.</exception>
    [DebuggerBrowsable(DebuggerBrowsableState.Never)]
    public Value Cdr => (Ref as Pair ?? throw IsNot("a pair")).Cdr;

    /// <summary>The name of a symbol.</summary>
    /// <exception cref="InvalidOperationException">This is not a symbol.</exception>
    [DebuggerBrowsable(DebuggerBrowsableState.Never)]
    public string SymbolName => (Ref as Values.Symbol ?? throw IsNot("a symbol")).Name;

    internal bool IsFalse => Ref == Tags.False;

    internal bool IsFixnum => Ref is null;

    internal bool IsFlonum => Ref == Tags.Flonum;

    internal bool IsEof => Ref == Tags.Eof;

    internal bool IsUnwind => Ref == Tags.Unwind;

    internal double AsFlonum => BitConverter.Int64BitsToDouble(Bits);

    internal CodePoint AsChar => (CodePoint)Bits;

    /// <summary>The bytevector, or null. A plain cast would also let an <c>sbyte[]</c> through.</summary>
    internal byte[]? AsBytevector => ArrayTests.IsBytevector(Ref) ? Unsafe.As<byte[]>(Ref) : null;

    /// <summary>Scheme's <c>equal?</c>.</summary>
    public static bool operator ==(Value left, Value right) => left.Equals(right);

    /// <summary>The negation of Scheme's <c>equal?</c>.</summary>
    public static bool operator !=(Value left, Value right) => !left.Equals(right);

    /// <summary>A boolean.</summary>
    public static implicit operator Value(bool truth) => Boolean(truth);

    /// <summary>An exact integer.</summary>
    public static implicit operator Value(int number) => Fixnum(number);

    /// <summary>An exact integer.</summary>
    public static implicit operator Value(long number) => Fixnum(number);

    /// <summary>An exact integer.</summary>
    public static implicit operator Value(BigInteger number) => Number.Integer(number);

    /// <summary>An inexact real.</summary>
    public static implicit operator Value(double number) => Flonum(number);

    /// <summary>The exact rational of the same value.</summary>
    public static implicit operator Value(decimal number) => Scalars.FromDecimal(number);

    /// <summary>A character. It must not be a surrogate.</summary>
    public static implicit operator Value(char character) => Scalars.FromChar(character);

    /// <summary>A new string with the same text, which must not be null.</summary>
    public static implicit operator Value(string text) => Scalars.FromString(text);

    /// <summary>The procedure, which must not be null.</summary>
    public static implicit operator Value(Procedure procedure) =>
        new(procedure ?? throw new ArgumentNullException(nameof(procedure), "Scheme has no value for null."));

    /// <summary>Scheme truth: everything but <c>#f</c>.</summary>
    public static explicit operator bool(Value value) => value.IsTrue;

    /// <summary>An integer. Throws <see cref="OverflowException"/> if it does not fit.</summary>
    public static explicit operator int(Value value) => Scalars.ToInteger<int>(value);

    /// <summary>An integer. Throws <see cref="OverflowException"/> if it does not fit.</summary>
    public static explicit operator long(Value value) => Scalars.ToInteger<long>(value);

    /// <summary>An integer of any size.</summary>
    public static explicit operator BigInteger(Value value) => Scalars.ToInteger<BigInteger>(value);

    /// <summary>The double nearest to a real number.</summary>
    public static explicit operator double(Value value) => Scalars.ToFloat<double>(value);

    /// <summary>The decimal nearest to a rational number.</summary>
    public static explicit operator decimal(Value value) => Scalars.ToDecimal(value);

    /// <summary>A character. Throws <see cref="OverflowException"/> if it is beyond U+FFFF.</summary>
    public static explicit operator char(Value value) => Scalars.ToChar(value);

    /// <summary>A copy of a string's text.</summary>
    public static explicit operator string(Value value) => Scalars.ToText(value);

    /// <summary>A procedure, to call.</summary>
    public static explicit operator Procedure(Value value) =>
        value.Ref as Procedure ?? throw Scalars.Mismatch(value, typeof(Procedure), "a procedure");

    /// <summary>The symbol with this name.</summary>
    public static Value Symbol(string name) =>
        Values.Symbol.Named(name ?? throw new ArgumentNullException(nameof(name)));

    /// <summary>A new pair.</summary>
    public static Value Cons(Value car, Value cdr) => Pair.Cons(car, cdr);

    /// <summary>A new list.</summary>
    public static Value List(params ReadOnlySpan<Value> items) => Pair.List(items);

    /// <summary>A new vector.</summary>
    public static Value Vector(params ReadOnlySpan<Value> items) => new(items.ToArray());

    /// <summary>Converts a .NET object, and what it contains.</summary>
    /// <remarks>
    /// An array becomes a vector, another <c>IList</c> a list, a dictionary an <c>equal?</c> hashtable, and a tuple
    /// multiple values (or a list, inside other data). A <c>byte[]</c> is a bytevector and a <c>Value[]</c> a vector,
    /// without copying. A delegate becomes a procedure. An object with no Scheme counterpart stands for itself.
    /// </remarks>
    public static Value From(object item) => ToScheme.Convert(item);

    /// <summary>A procedure that calls a lambda or a method, converting its arguments and its result.</summary>
    public static Value From(Delegate target) => ToScheme.Convert(target);

    /// <summary>
    /// The reverse of <see cref="From(object)"/>. A list or a vector converts to any array or list type.
    /// </summary>
    /// <remarks>A procedure converts to any delegate type, and a record to the class of its type.</remarks>
    /// <exception cref="InvalidCastException">The value, or a part of it, is of the wrong type.</exception>
    /// <exception cref="OverflowException">A number or a character does not fit.</exception>
    public T To<T>() => ToHost.Convert<T>(this);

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

    private InvalidOperationException IsNot(string expected) =>
        new($"The Scheme value {ConditionReport.Brief(this)} is not {expected}.");
}
