using Sickle.Numerics;

namespace Sickle.Primitives;

/// <summary>Fxvectors, which are <c>long[]</c>, and flvectors, which are <c>double[]</c>.</summary>
internal static class NumberVectors
{
    [Primitive("fxvector?", Traits.Pure)]
    public static bool IsFxvector(Value value) => ArrayTests.IsFxvector(value.Ref);

    [Primitive("fxvector")]
    public static long[] Fxvector(Who who, params Value[] items)
    {
        var vector = new long[items.Length];
        for (var i = 0; i < vector.Length; i++)
        {
            vector[i] = items[i].IsFixnum ? items[i].Bits : throw Violation.WrongType(who, items[i], "a fixnum");
        }

        return vector;
    }

    [Primitive("list->fxvector")]
    public static long[] ListToFxvector(Who who, Value list) => Fxvector(who, Pair.ToArray(who, list));

    [Primitive("make-fxvector")]
    public static long[] MakeFxvector(Who who, Value length) => new long[Bounds.NewLength<long>(who, length)];

    [Primitive("make-fxvector")]
    public static long[] MakeFxvector(Who who, Value length, long fill)
    {
        var vector = MakeFxvector(who, length);
        Fill(vector, fill);
        return vector;
    }

    [Primitive("fxvector-length")]
    public static int Length(long[] vector) => vector.Length;

    [Primitive("fxvector-ref")]
    public static long Ref(Who who, long[] vector, int index) => Bounds.Element(who, vector, index);

    [Primitive("fxvector-set!")]
    public static void Set(Who who, long[] vector, int index, long item) => Bounds.Element(who, vector, index) = item;

    [Primitive("fxvector-fill!")]
    public static void Fill(long[] vector, long fill) => vector.AsSpan().Fill(fill);

    [Primitive("fxvector-copy")]
    public static long[] Copy(long[] vector) => vector.AsSpan().ToArray();

    [Primitive("fxvector->list")]
    public static Value ToList(long[] vector) => Pair.List(Array.ConvertAll(vector, Value.Fixnum));

    [Primitive("flvector?", Traits.Pure)]
    public static bool IsFlvector(Value value) => ArrayTests.IsFlvector(value.Ref);

    [Primitive("flvector")]
    public static double[] Flvector(Who who, params Value[] items)
    {
        var vector = new double[items.Length];
        for (var i = 0; i < vector.Length; i++)
        {
            vector[i] = items[i].IsFlonum ? items[i].AsFlonum : throw Violation.WrongType(who, items[i], "a flonum");
        }

        return vector;
    }

    [Primitive("list->flvector")]
    public static double[] ListToFlvector(Who who, Value list) => Flvector(who, Pair.ToArray(who, list));

    [Primitive("make-flvector")]
    public static double[] MakeFlvector(Who who, Value length) => new double[Bounds.NewLength<double>(who, length)];

    [Primitive("make-flvector")]
    public static double[] MakeFlvector(Who who, Value length, double fill)
    {
        var vector = MakeFlvector(who, length);
        Fill(vector, fill);
        return vector;
    }

    [Primitive("flvector-length")]
    public static int Length(double[] vector) => vector.Length;

    [Primitive("flvector-ref")]
    public static double Ref(Who who, double[] vector, int index) => Bounds.Element(who, vector, index);

    [Primitive("flvector-set!")]
    public static void Set(Who who, double[] vector, int index, double item) =>
        Bounds.Element(who, vector, index) = item;

    [Primitive("flvector-fill!")]
    public static void Fill(double[] vector, double fill) => vector.AsSpan().Fill(fill);

    [Primitive("flvector-copy")]
    public static double[] Copy(double[] vector) => vector.AsSpan().ToArray();

    [Primitive("flvector->list")]
    public static Value ToList(double[] vector) => Pair.List(Array.ConvertAll(vector, Value.Flonum));

    /// <summary>Whether both are of one kind, with <c>eqv?</c> elements.</summary>
    public static bool AreEqual(object left, object? right) => (left, right) switch
    {
        (long[] a, long[] b) => a.AsSpan().SequenceEqual(b),
        (double[] a, double[] b) => a.Length == b.Length
            && a.Zip(b).All(both => Number.AreEqv(Value.Flonum(both.First), Value.Flonum(both.Second))),
        _ => false,
    };
}
