using Sickle.Hashtables;
using Sickle.Storage;

namespace Sickle.Fasl;

/// <summary>The numbers in docs/fasl-format.md. None may change within a version.</summary>
internal static class FaslFormat
{
    public const byte Version = 1;

    /// <summary>A reference keeps its <see cref="ReferenceKind"/> in this many low bits.</summary>
    public const int ReferenceBits = 2;

    /// <summary>Added to the kind of a string, bytevector, vector, box or hashtable.</summary>
    public const byte ImmutableFlag = 0x80;

    public static readonly Value[] Constants =
        [Value.False, Value.True, Value.Nil, Value.Void, Value.Eof, BrokenPointer.Value];

    /// <summary>How each flavor of table compares keys. Scheme supplies their procedures, in the same order.</summary>
    public static readonly KeyKind[] TableFlavors =
    [
        KeyKind.Eq, KeyKind.Eqv, KeyKind.Equal, KeyKind.Eqv, KeyKind.Eq, KeyKind.String, KeyKind.String,
        KeyKind.StringCi, KeyKind.Symbol, KeyKind.Symbol, KeyKind.Symbol, KeyKind.Symbol,
    ];

    public static readonly Holding[] TableStrengths = [Holding.Inline, Holding.Weak, Holding.Ephemeron];

    public static ReadOnlySpan<byte> Signature => [0x89, (byte)'S', (byte)'K', (byte)'F'];

    /// <summary>Interleaves negative numbers with the others, so that small ones of either sign are short.</summary>
    public static ulong Fold(long number) => (ulong)((number << 1) ^ (number >> 63));

    public static long Unfold(ulong number) => (long)(number >> 1) ^ -(long)(number & 1);
}

internal enum ReferenceKind
{
    Object = 0,
    Fixnum = 1,
    Character = 2,
    Constant = 3,
}

internal enum FaslKind : byte
{
    // Atoms hold their own content.
    Integer = 0,
    Flonum = 1,
    Symbol = 2,
    Gensym = 3,
    UninternedSymbol = 4,
    String = 5,
    Bytevector = 6,
    Fxvector = 7,
    Flvector = 8,
    UniformVector = 9,

    // Containers are made empty, and filled once every object exists.
    Pair = 16,
    WeakPair = 17,
    Ephemeron = 18,
    Box = 19,
    Vector = 20,
    StencilVector = 21,
    Record = 22,
    Hashtable = 23,

    // Composites are made at once from earlier objects.
    Ratio = 32,
    Complex = 33,
    RecordType = 34,
    KnownRecordType = 35,
    CompoundCondition = 36,
    Enumeration = 37,
    EnumSet = 38,
    Time = 39,
    Date = 40,
    SourceFile = 41,
    SourceObject = 42,
    Annotation = 43,
}
