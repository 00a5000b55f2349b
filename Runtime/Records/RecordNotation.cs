using System.Runtime.CompilerServices;
using Sickle.Control;

namespace Sickle.Records;

/// <summary>How each record type is printed and read: its writer, and its names in <c>#[name field ...]</c>.</summary>
internal static class RecordNotation
{
    public static readonly Parameter PrintRecord = CheckedParameter.Flag("print-record", true);

    private static readonly Parameter RequiresUid = CheckedParameter.Flag("require-nongenerative-clause", false);
    private static readonly ConditionalWeakTable<RecordType, Procedure> Writers = [];
    private static readonly ConditionalWeakTable<RecordType, Symbol> GeneratedNames = [];
    private static readonly ConditionalWeakTable<Symbol, RecordType> ByGeneratedName = [];
    private static readonly List<(Symbol Name, RecordType Type)> Readers = [];

    /// <summary>The <c>(lambda (record port write) ...)</c> of the type or its nearest ancestor with one.</summary>
    public static Procedure? WriterOf(RecordType type)
    {
        for (var owner = type; owner is not null; owner = owner.Parent)
        {
            if (Writers.TryGetValue(owner, out var writer))
            {
                return writer;
            }
        }

        return null;
    }

    /// <summary>The name to print in <c>#[name field ...]</c>.</summary>
    [Primitive("$record-printed-name")]
    public static Symbol PrintedName(RecordType type) => ReaderName(type) ?? UniqueSymbol(type);

    /// <summary>The type that a name in <c>#[name field ...]</c> stands for.</summary>
    public static RecordType? TypeNamed(Symbol name) =>
        ReaderType(name) ?? RecordTypes.Find(name) ?? (ByGeneratedName.TryGetValue(name, out var type) ? type : null);

    /// <summary>The uid, or for a generative type a gensym that stands for it.</summary>
    [Primitive("record-type-symbol")]
    public static Symbol UniqueSymbol(RecordType type) => type.Uid ?? GeneratedNames.GetValue(type, static type =>
    {
        var name = Gensyms.Fresh(type.Name.Name);
        ByGeneratedName.Add(name, type);
        return name;
    });

    [Primitive("$print-record")]
    public static Parameter PrintRecordParameter() => PrintRecord;

    [Primitive("$require-nongenerative-clause")]
    public static Parameter RequiresUidParameter() => RequiresUid;

    [Primitive("$record-writer")]
    public static Value Writer(RecordType type) => WriterOf(type) is { } writer ? new(writer) : Value.False;

    [Primitive("$set-record-writer!")]
    public static void SetWriter(RecordType type, Procedure writer) => Writers.AddOrUpdate(type, writer);

    [Primitive("record-reader")]
    public static Value Reader(Who who, Value key) => key.Ref switch
    {
        Symbol name => ReaderType(name) is { } type ? new(type) : Value.False,
        RecordType type => ReaderName(type) is { } name ? new(name) : Value.False,
        _ => throw Violation.WrongType(who, key, "a symbol or a record-type descriptor"),
    };

    [Primitive("record-reader")]
    public static void SetReader(Who who, Value key, Value type)
    {
        if (key.Ref is not (Symbol or RecordType))
        {
            throw Violation.WrongType(who, key, "a symbol or a record-type descriptor");
        }

        if (type.IsTrue && (key.Ref, type.Ref) is not (Symbol, RecordType))
        {
            throw Violation.WrongType(who, type, key.Ref is Symbol ? "a record-type descriptor or #f" : "#f");
        }

        lock (Readers)
        {
            Readers.RemoveAll(reader => reader.Name == key.Ref || reader.Type == key.Ref);
            if (type.Ref is RecordType named)
            {
                Readers.Add(((Symbol)key.Ref, named));
            }
        }
    }

    private static RecordType? ReaderType(Symbol name)
    {
        lock (Readers)
        {
            return Readers.Find(reader => reader.Name == name).Type;
        }
    }

    private static Symbol? ReaderName(RecordType type)
    {
        lock (Readers)
        {
            return Readers.Find(reader => reader.Type == type).Name;
        }
    }
}
