using System.Runtime.CompilerServices;
using Sickle.Records;

namespace Sickle.Serialization;

/// <summary>
/// Records and their types as constants, which a macro may quote. A type is found again by its uid. A record's fields
/// are written as a vector, and copied in once that is filled, so that records can form cycles.
/// </summary>
internal static class RecordLiterals
{
    private const int PartsBeforeFields = 5;

    private static readonly ConditionalWeakTable<RecordType, Symbol> MadeUpUids = [];

    public static Value[] FieldsOf(Record record)
    {
        var fields = new Value[record.Type.Size];
        for (var i = 0; i < fields.Length; i++)
        {
            fields[i] = record[i];
        }

        return fields;
    }

    public static void Fill(Record record, Value[] fields)
    {
        for (var i = 0; i < fields.Length; i++)
        {
            record[i] = fields[i];
        }
    }

    /// <summary>The name, parent, uid, and two flags; then each field's name, mutability and type.</summary>
    public static Value[] Split(RecordType type) =>
    [
        new(type.Name), Part(type.Parent),
        new(type.Uid ?? MadeUpUids.GetValue(type, _ => Gensyms.Fresh(type.Name.Name))),
        Value.Boolean(type.IsSealed), Value.Boolean(type.IsOpaque),
        .. type.Fields.SelectMany(field => new[] { new(field.Name), Value.Boolean(field.IsMutable), Part(field.Type) }),
    ];

    /// <summary>One that has a protocol cannot be written, as that is a procedure.</summary>
    public static Value[] Split(ConstructorDescriptor descriptor) =>
    [
        new(ConstructorDescriptor.TypeOf(descriptor)), ConstructorDescriptor.ParentOf(descriptor),
        ConstructorDescriptor.ProtocolOf(descriptor),
    ];

    public static RecordType Join(ReadOnlySpan<Value> parts)
    {
        var fields = new RecordField[(parts.Length - PartsBeforeFields) / 3];
        for (var i = 0; i < fields.Length; i++)
        {
            var field = parts[(PartsBeforeFields + (i * 3))..];
            fields[i] = new((Symbol)field[0].Ref!, field[1].IsTrue, field[2].Ref as Symbol);
        }

        var (name, uid) = ((Symbol)parts[0].Ref!, (Symbol)parts[2].Ref!);
        return RecordTypes.Intern(
            default, new(name, parts[1].Ref as RecordType, uid, parts[3].IsTrue, parts[4].IsTrue, fields));
    }

    private static Value Part(object? part) => part is null ? Value.False : new Value(part);
}
