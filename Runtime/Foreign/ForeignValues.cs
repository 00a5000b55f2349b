using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace Sickle.Foreign;

/// <summary>Converts between Scheme values and the bits that C sees, which travel as fixnums and flonums.</summary>
/// <remarks>A place says what to blame: a procedure's name, or a pair of that and "argument 2".</remarks>
internal static class ForeignValues
{
    /// <summary>Takes both the signed and the unsigned range of the width.</summary>
    [Primitive("$foreign-integer")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Integer(Value value, long width, Value place) =>
        value.IsFixnum && (width == 64 || (ulong)((value.Bits >> ((int)width - 1)) + 1) <= 2)
            ? value.Bits
            : LargeInteger(value, width, place);

    [Primitive("$foreign-flonum")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Flonum(Value value, Value place) =>
        value.IsFlonum ? value.AsFlonum : throw Refuse(place, value, "a flonum");

    [Primitive("$foreign-char")]
    public static long CharCode(Value value, long width, Value place) => value.IsChar && value.Bits >> (int)width == 0
        ? value.Bits
        : throw Refuse(place, value, $"a character that fits {width} bits");

    [Primitive("$foreign->signed", Traits.Removable)]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Signed(long bits, long width) => bits << (64 - (int)width) >> (64 - (int)width);

    /// <summary>At the full width the result may be negative; <see cref="UnsignedWord"/> finishes the job.</summary>
    [Primitive("$foreign->unsigned", Traits.Removable)]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Unsigned(long bits, long width) => bits << (64 - (int)width) >>> (64 - (int)width);

    [Primitive("$foreign->unsigned-64", Traits.Removable)]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Value UnsignedWord(long bits) => bits >= 0 ? Value.Fixnum(bits) : Bignum(bits);

    /// <summary>What is no Unicode scalar value becomes U+FFFD.</summary>
    [Primitive("$foreign->char", Traits.Removable)]
    public static CodePoint Character(long code) => (CodePoint)(Rune.IsValid((uint)code) ? code : 0xFFFD);

    /// <summary>A word with some of its bits replaced.</summary>
    [Primitive("$foreign-insert-bits", Traits.Removable)]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long InsertBits(long word, long field, long shift, long width) =>
        word ^ (Unsigned((word >> (int)shift) ^ field, width) << (int)shift);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Address(Who who, Value address) =>
        address.IsFixnum ? address.Bits : LargeAddress(who, address);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static SchemeException Refuse(Value place, Value value, string expected) =>
        place.Ref is Pair { Car.Ref: Symbol who, Cdr.Ref: SchemeString part }
            ? Violation.Assertion(who.Name, $"{part} is not {expected}", value)
            : Violation.WrongType(place.SymbolName, value, expected);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Value Bignum(long bits) => new((object)new BigInteger((ulong)bits));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long LargeAddress(Who who, Value address) =>
        AsWord(address) ?? throw Violation.WrongType(who, address, "an address");

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long LargeInteger(Value value, long width, Value place) => width == 64 && AsWord(value) is { } word
        ? word
        : throw Refuse(place, value, $"an exact integer that fits {width} bits");

    private static long? AsWord(Value value) =>
        value.Ref is BigInteger { Sign: > 0 } large && large <= ulong.MaxValue ? (long)(ulong)large : null;
}
