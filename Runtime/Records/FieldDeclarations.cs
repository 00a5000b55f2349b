using Sickle.Numerics;
using Sickle.Primitives;

namespace Sickle.Records;

/// <summary>Chez Scheme's older view of record types: a field is declared as <c>(class type name)</c>, and is known
/// by its name or by its position among all the fields.</summary>
internal static class FieldDeclarations
{
    [Primitive("make-record-type")]
    public static RecordType Make(Who who, Value name, Value fields) => Make(who, Value.False, name, fields);

    [Primitive("make-record-type")]
    public static RecordType Make(Who who, Value parent, Value name, Value fields)
    {
        var (text, uid) = name.Ref switch
        {
            SchemeString plain => (plain.ToString(), null),
            Symbol { IsGensym: true } gensym => (gensym.Name, gensym),
            _ => throw Violation.WrongType(who, name, "a string or a gensym"),
        };
        var declared = Array.ConvertAll(Pair.ToArray(who, fields), declaration => Parse(who, declaration));
        var parentType = RecordTypes.Extensible(who, parent);
        return RecordTypes.Intern(
            who, new RecordType(Symbol.Intern(text), parentType, uid, isSealed: false, isOpaque: false, declared));
    }

    /// <summary>The fields for a pair of a count and a mask of the mutable ones.</summary>
    public static RecordField[] Anonymous(Who who, Value shape)
    {
        if (shape.Ref is not Pair { Car: var count, Cdr: var mask } || !Bounds.IsNatural(mask))
        {
            throw Violation.WrongType(who, shape, "a vector");
        }

        var fields = new RecordField[Bounds.NewLength<RecordField>(who, count)];
        for (var i = 0; i < fields.Length; i++)
        {
            fields[i] = new RecordField(Symbol.Intern("field"), Bitwise.IsBitSet(who, mask, i));
        }

        return fields;
    }

    [Primitive("record-type-field-decls")]
    public static Value Declarations(RecordType type) =>
        Pair.List(Array.ConvertAll(type.AllFields(), field => Pair.List(
            Symbol.Named(field.IsMutable ? "mutable" : "immutable"),
            new Value(field.Type ?? Symbol.Intern("scheme-object")),
            new Value(field.Name))));

    /// <summary>The position of a field among all of a type's. A name means the last field that has it.</summary>
    [Primitive("$record-field-position")]
    public static int Position(Symbol who, Value type, Value field)
    {
        var known = type.Ref as RecordType ?? throw Violation.WrongType(who.Name, type, "a record-type descriptor");
        var position = field.IsFixnum
            ? field.Bits
            : Array.FindLastIndex(known.AllFields(), declared => declared.Name == field.Ref);
        return position >= 0 && position < known.Size
            ? (int)position
            : throw Violation.Assertion(who.Name, "no such field", field, type);
    }

    private static RecordField Parse(Who who, Value declaration)
    {
        ReadOnlySpan<Value> parts = declaration.IsList ? Pair.ToArray(who, declaration) : [declaration];
        var access = parts is [{ Ref: Symbol { Name: "mutable" or "immutable" } word }, _, ..] ? word.Name : null;
        var isMutable = access != "immutable";
        return parts[(access is null ? 0 : 1)..] switch
        {
            [{ Ref: Symbol name }] => new(name, isMutable),
            [{ Ref: Symbol type } first, { Ref: Symbol name }] when FieldTypes.IsType(first) =>
                new(name, isMutable, FieldTypes.HoldsAnything(type.Name) ? null : type),
            _ => throw Violation.WrongType(who, declaration, "a field declaration, NAME or (CLASS TYPE NAME)"),
        };
    }
}
