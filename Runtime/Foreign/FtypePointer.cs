using System.Runtime.CompilerServices;

namespace Sickle.Foreign;

/// <summary>An address, with the type of what is there.</summary>
[Expected("an ftype pointer")]
internal sealed class FtypePointer(Ftype type, long address)
{
    private readonly Ftype type = type;
    private readonly long address = address;

    [Primitive("$make-ftype-pointer", Traits.Removable)]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FtypePointer Make(Ftype type, long address) => new(type, address);

    [Primitive("$ftype-pointer?", Traits.Removable)]
    public static bool Is(Value value) => value.Ref is FtypePointer;

    [Primitive("$ftype-pointer?", Traits.Removable)]
    public static bool Is(Value value, Value type) => value.Ref is FtypePointer given && given.type.Extends(type.Ref);

    /// <summary>The bits of the address of a pointer that must be of a type.</summary>
    [Primitive("$ftype-address")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long AddressAs(Value value, Value type, Value place) =>
        value.Ref is FtypePointer given && given.type == type.Ref
            ? given.address
            : AddressOfSubtype(value, type, place);

    [Primitive("$ftype-pointer-type")]
    public static Ftype TypeOf(Value value, Symbol who) =>
        (value.Ref as FtypePointer ?? throw Violation.WrongType(who.Name, value, "an ftype pointer")).type;

    [Primitive("ftype-pointer-address")]
    public static Value AddressOf(FtypePointer given) => ForeignValues.UnsignedWord(given.address);

    [Primitive("ftype-pointer-null?")]
    public static bool IsNull(FtypePointer given) => given.address == 0;

    [Primitive("ftype-pointer=?")]
    public static bool AreEqual(FtypePointer left, FtypePointer right) => left.address == right.address;

    public override string ToString() => FormattableString.Invariant($"#<ftype-pointer {type.Name} {(ulong)address}>");

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long AddressOfSubtype(Value value, Value type, Value place) => Is(value, type)
        ? ((FtypePointer)value.Ref!).address
        : throw ForeignValues.Refuse(place, value, $"an ftype pointer to {((Ftype)type.Ref!).Name}");
}
