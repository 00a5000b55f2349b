namespace Sickle.Records;

/// <summary>Makes and uses records. The compiler inlines the first four when the counts are constants.</summary>
/// <remarks>An index counts from the root type's first field. Only the inline code needs the size.</remarks>
internal static class RecordPrimitives
{
    [Primitive("$make-record")]
    public static Record Make(RecordType type, params Value[] fields) => fields.Length == type.Size
        ? Record.Create(type, fields)
        : throw WrongFieldCount(type, type.Size, fields);

    [Primitive("$record-instance?", Traits.Removable)]
    public static bool IsInstance(Value value, Value type, Value size) => IsInstance(value, type);

    [Primitive("$record-ref")]
    public static Value Ref(Value record, Value type, int index, Value size, Symbol who) =>
        Require(record, type, who.Name)[index];

    [Primitive("$record-set!")]
    public static void Set(Value record, Value type, int index, Value size, Symbol who, Value value) =>
        Require(record, type, who.Name)[index] = value;

    /// <summary>Checks a list of the values that a protocol gave for some of a type's fields.</summary>
    [Primitive("$check-field-count")]
    public static void CheckFieldCount(RecordType type, int expected, Value fields)
    {
        if (Pair.Length(fields) != expected)
        {
            throw WrongFieldCount(type, expected, Pair.ToArray(default, fields));
        }
    }

    public static bool IsInstance(Value value, Value type) => ((RecordType)type.Ref!).HasInstance(value);

    public static Record Require(Value record, Value type, string who) => IsInstance(record, type)
        ? (Record)record.Ref!
        : throw Violation.WrongType(who, record, $"a record of type {((RecordType)type.Ref!).Name}");

    private static SchemeException WrongFieldCount(RecordType type, int expected, Value[] fields) =>
        Violation.Assertion(
            $"make-{type.Name}",
            $"takes {Wording.Count(expected, "field value")}, but was given {fields.Length}",
            fields);
}
