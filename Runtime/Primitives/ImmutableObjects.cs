namespace Sickle.Primitives;

/// <summary>Immutable vectors, strings and bytevectors.</summary>
internal static class ImmutableObjects
{
    [Primitive("mutable-vector?", Traits.Removable)]
    public static bool IsMutableVector(Value value) => value.Ref is Value[] vector && !Immutability.IsSealed(vector);

    [Primitive("immutable-vector?", Traits.Removable)]
    public static bool IsImmutableVector(Value value) => value.Ref is Value[] vector && Immutability.IsSealed(vector);

    [Primitive("immutable-vector")]
    public static Value[] VectorOf(Who who, params Value[] items) => Immutability.Seal(who, items);

    [Primitive("vector->immutable-vector")]
    [Primitive("immutable-vector-copy")]
    public static Value[] FromVector(Who who, Value[] vector) =>
        Immutability.IsSealed(vector) ? vector : Immutability.Seal(who, Vectors.Copy(vector));

    [Primitive("immutable-vector-copy")]
    public static Value[] FromVector(Who who, Value[] vector, int start, int count) =>
        Immutability.Seal(who, VectorUpdates.Copy(who, vector, start, count));

    [Primitive("immutable-vector-append")]
    public static Value[] AppendVectors(Who who, params Value[] vectors) =>
        Immutability.Seal(who, Vectors.Append(who, vectors));

    [Primitive("immutable-vector-set/copy")]
    public static Value[] CopyWith(Who who, Value[] vector, int index, Value item) =>
        Immutability.Seal(who, VectorUpdates.CopyWith(who, vector, index, item));

    [Primitive("mutable-string?", Traits.Removable)]
    public static bool IsMutableString(Value value) => value.Ref is SchemeString { IsImmutable: false };

    [Primitive("immutable-string?", Traits.Removable)]
    public static bool IsImmutableString(Value value) => value.Ref is SchemeString { IsImmutable: true };

    [Primitive("string->immutable-string")]
    public static SchemeString FromString(SchemeString text) =>
        text.IsImmutable ? text : new([.. text.Chars], isImmutable: true);

    [Primitive("string-append-immutable")]
    public static SchemeString AppendStrings(Who who, params Value[] texts) =>
        new(Bounds.Concatenate(who, texts, Strings.Contents), isImmutable: true);

    [Primitive("mutable-bytevector?", Traits.Removable)]
    public static bool IsMutableBytevector(Value value) => value.AsBytevector is { } bytes && !Immutability.Has(bytes);

    [Primitive("immutable-bytevector?", Traits.Removable)]
    public static bool IsImmutableBytevector(Value value) => value.AsBytevector is { } bytes && Immutability.Has(bytes);

    [Primitive("bytevector->immutable-bytevector")]
    public static byte[] FromBytevector(byte[] bytes) => Immutability.Has(bytes) ? bytes : Immutability.Copy(bytes);
}
