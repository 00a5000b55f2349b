namespace Sickle.Records;

/// <summary>Questions about records and their types.</summary>
internal static class RecordInspection
{
    [Primitive("record?", Traits.Pure)]
    [Primitive("chez:record?", Traits.Pure)]
    public static bool IsRecord(Value value) => value.Ref is Record { Type.IsOpaque: false };

    [Primitive("chez:record?")]
    public static bool IsRecordOf(Value value, RecordType type) => type.HasInstance(value);

    [Primitive("record-instance?")]
    public static bool IsInstance(Record record, RecordType type) => record.Type.Extends(type);

    [Primitive("record-type-descriptor?", Traits.Pure)]
    public static bool IsRecordType(Value value) => value.Ref is RecordType;

    [Primitive("record-rtd")]
    public static RecordType TypeOf(Who who, Record record) => record.Type.IsOpaque
        ? throw Violation.Assertion(who, "the record's type is opaque", new Value(record))
        : record.Type;

    /// <summary>The type of any record, even an opaque one.</summary>
    [Primitive("$record-type")]
    public static RecordType AnyTypeOf(Record record) => record.Type;

    [Primitive("record-type-name")]
    public static Symbol Name(RecordType type) => type.Name;

    [Primitive("record-type-parent")]
    public static Value Parent(RecordType type) => type.Parent is { } parent ? new(parent) : Value.False;

    [Primitive("record-type-uid")]
    public static Value Uid(RecordType type) => type.Uid is { } uid ? new(uid) : Value.False;

    [Primitive("record-type-generative?")]
    public static bool IsGenerative(RecordType type) => type.Uid is null;

    [Primitive("record-type-sealed?")]
    public static bool IsSealed(RecordType type) => type.IsSealed;

    [Primitive("record-type-opaque?")]
    public static bool IsOpaque(RecordType type) => type.IsOpaque;

    [Primitive("record-type-field-names")]
    public static Value[] FieldNames(RecordType type) => Array.ConvertAll(type.Fields, field => new Value(field.Name));

    [Primitive("record-field-mutable?")]
    public static bool IsFieldMutable(Who who, RecordType type, int field) => OwnField(who, type, field).IsMutable;

    /// <summary>The number of fields, inherited ones included.</summary>
    [Primitive("$record-type-size")]
    public static int Size(RecordType type) => type.Size;

    /// <summary>Where in a record one of a type's own fields is.</summary>
    [Primitive("$record-field-index")]
    public static int FieldIndex(RecordType type, int field) => type.Offset + field;

    /// <summary>The name that <c>define-record-type</c> would give the accessor of a field, which must exist.</summary>
    [Primitive("$record-accessor-name")]
    public static Symbol AccessorName(Symbol who, Value type, Value field)
    {
        var known = type.Ref as RecordType ?? throw Violation.WrongType(who.Name, type, "a record-type descriptor");
        var index = field.IsFixnum ? field.Bits : throw Violation.WrongType(who.Name, field, "a field index");
        return Symbol.Intern($"{known.Name}-{OwnField(who.Name, known, index).Name}");
    }

    private static RecordField OwnField(Who who, RecordType type, long index) =>
        index >= 0 && index < type.Fields.Length
            ? type.Fields[index]
            : throw Violation.BadIndex(who, new Value(type), index);
}
