namespace Sickle.Primitives;

internal static class Vectors
{
    [Primitive("vector?", Traits.Pure)]
    public static bool IsVector(Value value) => value.Ref is Value[];

    [Primitive("vector", Traits.Removable)]
    public static Value[] Of(params Value[] items) => items;

    [Primitive("make-vector")]
    public static Value[] Make(Who who, Value length) => new Value[Bounds.NewLength<Value>(who, length)];

    [Primitive("make-vector")]
    public static Value[] Make(Who who, Value length, Value fill)
    {
        var vector = Make(who, length);
        if (!fill.Is(default))
        {
            vector.AsSpan().Fill(fill);
        }

        return vector;
    }

    [Primitive("vector-length")]
    public static int Length(Value[] vector) => vector.Length;

    [Primitive("vector-ref")]
    public static Value Ref(Who who, Value[] vector, int index) =>
        (uint)index < (uint)vector.Length ? vector[index] : throw Violation.BadIndex(who, new(vector), index);

    [Primitive("vector-set!")]
    public static void Set(Who who, Value[] vector, int index, Value item) =>
        Bounds.Element(who, Immutability.Mutable(who, vector), index) = item;

    [Primitive("list->vector")]
    public static Value[] FromList(Who who, Value list) => Pair.ToArray(who, list);

    [Primitive("vector->list")]
    [Primitive("r7rs:vector->list")]
    public static Value ToList(Value[] vector) => Pair.List(vector);

    [Primitive("r7rs:vector->list")]
    public static Value ToList(Who who, Value[] vector, int start) => ToList(who, vector, start, vector.Length);

    [Primitive("r7rs:vector->list")]
    public static Value ToList(Who who, Value[] vector, int start, int end) =>
        Pair.List(Slice(who, vector, start, end));

    [Primitive("vector-fill!")]
    [Primitive("r7rs:vector-fill!")]
    public static void Fill(Who who, Value[] vector, Value fill) =>
        Immutability.Mutable(who, vector).AsSpan().Fill(fill);

    [Primitive("r7rs:vector-fill!")]
    public static void Fill(Who who, Value[] vector, Value fill, int start) =>
        Fill(who, vector, fill, start, vector.Length);

    [Primitive("r7rs:vector-fill!")]
    public static void Fill(Who who, Value[] vector, Value fill, int start, int end) =>
        Slice(who, Immutability.Mutable(who, vector), start, end).Fill(fill);

    [Primitive("vector-copy")]
    public static Value[] Copy(Value[] vector) => vector.AsSpan().ToArray();

    [Primitive("vector-copy")]
    public static Value[] Copy(Who who, Value[] vector, int start) => Copy(who, vector, start, vector.Length);

    [Primitive("vector-copy")]
    public static Value[] Copy(Who who, Value[] vector, int start, int end) => Slice(who, vector, start, end).ToArray();

    [Primitive("vector-copy!")]
    public static void CopyInto(Who who, Value[] target, int at, Value[] source) =>
        CopyInto(who, target, at, source, 0, source.Length);

    [Primitive("vector-copy!")]
    public static void CopyInto(Who who, Value[] target, int at, Value[] source, int start) =>
        CopyInto(who, target, at, source, start, source.Length);

    [Primitive("vector-copy!")]
    public static void CopyInto(Who who, Value[] target, int at, Value[] source, int start, int end) =>
        Slice(who, source, start, end)
            .CopyTo(Bounds.Room(who, target, Immutability.Mutable(who, target), at, end - start));

    [Primitive("vector-append")]
    public static Value[] Append(Who who, params Value[] vectors) => Bounds.Concatenate(who, vectors, Contents);

    public static Value[] Contents(Who who, Value vector) =>
        vector.Ref as Value[] ?? throw Violation.WrongType(who, vector, "a vector");

    public static Span<Value> Slice(Who who, Value[] vector, int start, int end) =>
        Bounds.Slice(who, vector, vector, start, end);
}
