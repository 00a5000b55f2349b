namespace Sickle.Records;

/// <summary>A field. Its type is one of <see cref="FieldTypes"/>, or null if it holds anything.</summary>
internal readonly record struct RecordField(Symbol Name, bool IsMutable, Symbol? Type = null);

/// <summary>A record-type descriptor.</summary>
[Expected("a record-type descriptor")]
internal sealed class RecordType
{
    /// <summary>The chain from the root type down to this one, so that a subtype test is one index.</summary>
    private readonly RecordType[] lineage;

    public RecordType(Symbol name, RecordType? parent, Symbol? uid, bool isSealed, bool isOpaque, RecordField[] fields)
    {
        (Name, Parent, Uid, IsSealed, Fields) = (name, parent, uid, isSealed, fields);
        IsOpaque = isOpaque || parent?.IsOpaque == true;
        Size = (parent?.Size ?? 0) + fields.Length;
        lineage = [.. parent?.lineage ?? [], this];
        parent?.HasSubtypes = true;
        HasTypedFields = parent?.HasTypedFields == true;
        foreach (var field in fields)
        {
            HasTypedFields |= field.Type is not null;
        }
    }

    public Symbol Name { get; }

    public RecordType? Parent { get; }

    /// <summary>Null for a generative type.</summary>
    public Symbol? Uid { get; }

    public bool IsSealed { get; }

    public bool IsOpaque { get; }

    /// <summary>The fields that this type adds to its parent's.</summary>
    public RecordField[] Fields { get; }

    /// <summary>The number of fields, inherited ones included.</summary>
    public int Size { get; }

    /// <summary>The index in a record of the first of <see cref="Fields"/>.</summary>
    public int Offset => Size - Fields.Length;

    /// <summary>Whether any field, inherited or not, has a type.</summary>
    public bool HasTypedFields { get; }

    /// <summary>While false, a record of another type is no instance, and compiled code need not ask.</summary>
    public bool HasSubtypes { get; private set; }

    /// <summary>What <c>equal?</c> calls for two instances, if anything. Subtypes inherit it.</summary>
    public Procedure? EqualProcedure { get; set; }

    /// <summary>The same for <c>equal-hash</c>.</summary>
    public Procedure? HashProcedure { get; set; }

    /// <summary>Every field, the inherited ones first.</summary>
    public RecordField[] AllFields() => [.. lineage.SelectMany(type => type.Fields)];

    public bool Extends(RecordType ancestor)
    {
        var level = ancestor.lineage.Length - 1;
        return (uint)level < (uint)lineage.Length && lineage[level] == ancestor;
    }

    public bool HasInstance(Value value) => value.Ref is Record record && record.Type.Extends(this);

    public override string ToString() => Uid?.Name == BaseType.Notation ? BaseType.Notation : $"#<record type {Name}>";
}
