using System.Numerics;
using System.Runtime.InteropServices;
using Sickle.Numerics;

namespace Sickle.Records;

/// <summary>The types that a field can be declared with. Each is stored as any other, but checks and narrows.</summary>
internal static class FieldTypes
{
    [Primitive("$field-type?")]
    public static bool IsType(Value type) => type.Ref is Symbol { IsInterned: true, Name: var name }
        && (IntegerFormat(name).Bits > 0 || HoldsAnything(name)
            || name is "float" or "single-float" or "double" or "double-float" or "char" or "wchar" or "wchar_t"
                or "boolean" or "fixnum");

    public static bool HoldsAnything(string type) => type is "ptr" or "scheme-object";

    /// <summary>What a field of this type holds once it is given <paramref name="value"/>.</summary>
    [Primitive("$field-value")]
    public static Value Narrow(Symbol who, Symbol type, Value value) => type.Name switch
    {
        "double" or "double-float" when value.IsFlonum => value,
        "float" or "single-float" when value.IsFlonum => Value.Flonum((float)value.AsFlonum),
        "ptr" or "scheme-object" => value,
        "boolean" => Value.Boolean(value.IsTrue),
        "fixnum" when value.IsFixnum => value,
        "char" when value.IsChar && value.Bits <= byte.MaxValue => value,
        "wchar" or "wchar_t" when value.IsChar => value,
        var name => NarrowInteger(IntegerFormat(name), value)
            ?? throw Violation.WrongType(who.Name, value, $"a value for a field of type {name}"),
    };

    /// <summary>Makes a record from all its fields, which it checks.</summary>
    [Primitive("$make-checked-record")]
    public static Record Create(Symbol who, RecordType type, params Value[] values)
    {
        for (var owner = values.Length == type.Size ? type : null; owner is not null; owner = owner.Parent)
        {
            for (var i = 0; i < owner.Fields.Length; i++)
            {
                if (owner.Fields[i].Type is { } fieldType)
                {
                    values[owner.Offset + i] = Narrow(who, fieldType, values[owner.Offset + i]);
                }
            }
        }

        return RecordPrimitives.Make(type, values);
    }

    /// <summary>The type of a field, counted from the root type's first, or #f if it holds anything.</summary>
    [Primitive("$record-field-type")]
    public static Value TypeOf(RecordType type, int index) =>
        type.HasTypedFields && type.AllFields()[index].Type is { } fieldType ? new(fieldType) : Value.False;

    [Primitive("$record-has-typed-fields?")]
    public static bool HasTypedFields(RecordType type) => type.HasTypedFields;

    // An integer may be given in either the signed or the unsigned range, and stands for its bits.
    private static Value? NarrowInteger((int Bits, bool IsSigned) format, Value value)
    {
        if (format.Bits == 0 || !Number.IsExactInteger(value)
            || value.Ref is BigInteger big && big.GetBitLength() > format.Bits)
        {
            return null;
        }

        var number = value.IsFixnum ? value.Bits : (Int128)(BigInteger)value.Ref!;
        var span = Int128.One << format.Bits;
        var bits = number & (span - 1);
        return number < -(span >> 1) || number >= span
            ? null
            : (Value?)Number.Integer128(format.IsSigned && bits >= span >> 1 ? bits - span : bits);
    }

    private static unsafe (int Bits, bool IsSigned) IntegerFormat(string type) => type switch
    {
        "integer-8" => (8, true),
        "unsigned-8" => (8, false),
        "integer-16" or "short" => (16, true),
        "unsigned-16" or "unsigned-short" => (16, false),
        "integer-24" => (24, true),
        "unsigned-24" => (24, false),
        "integer-32" or "int" => (32, true),
        "unsigned-32" or "unsigned" or "unsigned-int" => (32, false),
        "integer-40" => (40, true),
        "unsigned-40" => (40, false),
        "integer-48" => (48, true),
        "unsigned-48" => (48, false),
        "integer-56" => (56, true),
        "unsigned-56" => (56, false),
        "integer-64" or "long-long" => (64, true),
        "unsigned-64" or "unsigned-long-long" => (64, false),
        "long" => (8 * sizeof(CLong), true),
        "unsigned-long" => (8 * sizeof(CLong), false),
        "iptr" or "ssize_t" or "ptrdiff_t" => (8 * sizeof(nint), true),
        "uptr" or "size_t" or "void*" => (8 * sizeof(nint), false),
        _ => default,
    };
}
