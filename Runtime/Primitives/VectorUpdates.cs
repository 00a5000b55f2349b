namespace Sickle.Primitives;

/// <summary>Chez Scheme's further ways to copy and change a vector.</summary>
internal static class VectorUpdates
{
    [Primitive("chez:vector-copy")]
    public static Value[] Copy(Value[] vector) => Vectors.Copy(vector);

    [Primitive("chez:vector-copy")]
    public static Value[] Copy(Who who, Value[] vector, int start, int count) =>
        Bounds.Room(who, vector, vector, start, count).ToArray();

    [Primitive("vector-set/copy")]
    public static Value[] CopyWith(Who who, Value[] vector, int index, Value item)
    {
        var copy = Vectors.Copy(vector);
        Vectors.Set(who, copy, index, item);
        return copy;
    }

    [Primitive("vector-set-fixnum!")]
    public static void SetFixnum(Who who, Value[] vector, int index, long item) =>
        Bounds.Element(who, Immutability.Mutable(who, vector), index) = Value.Fixnum(item);

    [Primitive("vector-cas!")]
    public static bool Swap(Who who, Value[] vector, int index, Value expected, Value replacement) => CompareAndSwap
        .Try(vector, ref Bounds.Element(who, Immutability.Mutable(who, vector), index), expected, replacement);
}
