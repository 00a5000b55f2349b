using Sickle.Records;

namespace Sickle.Fasl;

/// <summary>Takes record types apart, and matches those that are read with those that the process has.</summary>
internal static class FaslTypes
{
    private const int PartsOfField = 3;

    public static Symbol UidOf(RecordType type) => type.Uid ?? FaslIdentities.NameOf(type);

    public static Value[] Split(RecordType type) =>
    [
        new(UidOf(type)), type.Uid is null, new(type.Name), OrFalse(type.Parent), type.IsSealed, type.IsOpaque,
        .. type.Fields.SelectMany(field => new[] { new(field.Name), field.IsMutable, OrFalse(field.Type) }),
    ];

    public static RecordType Join(Who who, Value[] parts)
    {
        if (parts is not [{ Ref: Symbol uid }, var generative, { Ref: Symbol name }, var parent, var isSealed,
                var isOpaque, .. var fields]
            || fields.Length % PartsOfField != 0
            || parent is not ({ IsFalse: true } or { Ref: RecordType { IsSealed: false } }))
        {
            throw FaslComposites.Malformed();
        }

        var written = new RecordType(
            name, parent.Ref as RecordType, generative.IsTrue ? null : uid, isSealed.IsTrue, isOpaque.IsTrue,
            [.. fields.Chunk(PartsOfField).Select(ToField)]);
        var known = Find(uid)
            ?? (generative.IsTrue ? FaslIdentities.Adopt(uid, written) : RecordTypes.Intern(who, written));
        return RecordTypes.Difference(known, written) is { } difference
            ? throw Violation.Assertion(who, $"the record type was written with {difference}", new Value(known))
            : known;
    }

    public static RecordType Require(Who who, Symbol uid) => Find(uid)
        ?? throw Violation.Assertion(who, "the record type was left out, and is not defined here", new Value(uid));

    private static RecordType? Find(Symbol uid) =>
        FaslIdentities.Find(uid) as RecordType ?? RecordTypes.Find(uid) ?? ConditionTypes.Find(uid);

    private static Value OrFalse(object? part) => part is null ? Value.False : new(part);

    private static RecordField ToField(Value[] parts) =>
        parts is [{ Ref: Symbol name }, var isMutable, var type] && (type.IsFalse || FieldTypes.IsType(type))
            ? new(name, isMutable.IsTrue, type.Ref as Symbol)
            : throw FaslComposites.Malformed();
}
