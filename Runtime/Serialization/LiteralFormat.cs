namespace Sickle.Serialization;

/// <summary>
/// A blob is a table of objects, numbered in this order: the <see cref="Constants"/>; the pairs; the vectors; and the
/// rest, each written as its kind and content after everything it refers to. Pairs, vectors and boxes, the only
/// objects that can close a cycle, are made empty first and filled last.
/// <code>
/// blob      = pair-count vector-count other-count root-count shape* other* (car cdr)* element* boxed* root*
/// shape     = 2 * vector's length + 1 if it is immutable
/// reference = 2 * number in the table | 2 * small fixnum + 1
/// </code>
/// Every number is unsigned LEB128.
/// </summary>
internal static class LiteralFormat
{
    /// <summary>The number of #f, which also stands for an absent part.</summary>
    public const int Absent = 0;

    public static readonly Value[] Constants =
        [Value.False, Value.True, Value.Nil, Value.Void, Value.Eof, Storage.BrokenPointer.Value];
}

/// <summary>Those from <see cref="Ratio"/> on are followed by a count and that many references.</summary>
internal enum LiteralKind : byte
{
    Fixnum,
    Flonum,
    Character,
    Bignum,
    Symbol,
    Keyword,
    String,
    Bytevector,
    ImmutableBytevector,
    Fxvector,
    Flvector,
    UniformVector,
    Box,
    Text,
    Ratio,
    Complex,
    StencilVector,
    RecordType,
    Record,
    ConstructorDescriptor,
    Syntax,
    Wrap,
    Mark,
    Rib,
    LocalLabel,
    GlobalLabel,
    StaticValue,
    Module,
    SyntaxRules,
    SyntaxRule,
    VariablePattern,
    LiteralPattern,
    DatumPattern,
    VectorPattern,
    ListPattern,
    Repetition,
    Template,
    ConstantPart,
    SlotPart,
    RepeatedPart,
    ListPart,
    VectorPart,
    BoxPattern,
    BoxPart,
}
