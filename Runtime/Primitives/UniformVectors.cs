namespace Sickle.Primitives;

/// <summary>The procedures behind SRFI 4. Each takes the name to blame and a tag such as <c>s16</c>.</summary>
internal static class UniformVectors
{
    [Primitive("$uniform-vector?", Traits.Removable)]
    public static bool Is(Value tag, Value value) => value.Ref is UniformVector vector && vector.Type.Tag == tag.Ref;

    [Primitive("$make-uniform-vector")]
    public static Value Make(Symbol who, Symbol tag, Value length, Value fill)
    {
        var type = ElementType.Named(tag.Name)!;
        Check(who, type, fill);
        var count = Bounds.NewLength<byte>(who.Name, length);
        var bytes = new byte[Bounds.NewLength<byte>(who.Name, (long)count * type.Size)];
        for (var i = 0; i < count && !Numerics.Number.IsExactZero(fill); i++)
        {
            type.Set(bytes, i, fill);
        }

        return type.Wrap(bytes);
    }

    [Primitive("$list->uniform-vector")]
    public static Value FromList(Symbol who, Symbol tag, Value list)
    {
        var (type, items) = (ElementType.Named(tag.Name)!, Pair.ToArray(who.Name, list));
        Array.ForEach(items, item => Check(who, type, item));
        return type.Pack(items);
    }

    [Primitive("$uniform-vector->list")]
    public static Value ToList(Symbol who, Symbol tag, Value vector)
    {
        var (type, bytes) = Open(who, tag, vector);
        return Pair.List(type.Unpack(bytes));
    }

    [Primitive("$uniform-vector-length")]
    public static int Length(Symbol who, Symbol tag, Value vector)
    {
        var (type, bytes) = Open(who, tag, vector);
        return bytes.Length / type.Size;
    }

    [Primitive("$uniform-vector-ref")]
    public static Value Ref(Symbol who, Symbol tag, Value vector, Value index)
    {
        var (type, bytes) = Open(who, tag, vector);
        return type.Get(bytes, Index(who, vector, index, bytes.Length / type.Size));
    }

    [Primitive("$uniform-vector-set!")]
    public static void Set(Symbol who, Symbol tag, Value vector, Value index, Value item)
    {
        var (type, bytes) = Open(who, tag, vector);
        Check(who, type, item);
        type.Set(Immutability.Mutable(who.Name, bytes), Index(who, vector, index, bytes.Length / type.Size), item);
    }

    private static (ElementType, byte[]) Open(Symbol who, Symbol tag, Value value) =>
        value.Ref is UniformVector vector && vector.Type.Tag == tag ? (vector.Type, vector.Bytes)
        : value.AsBytevector is { } bytes && ElementType.Named(tag.Name) is { IsOctet: true } octets ? (octets, bytes)
        : throw Violation.WrongType(who.Name, value, $"{(tag.Name[0] == 'u' ? "a" : "an")} {tag.Name}vector");

    private static int Index(Symbol who, Value vector, Value index, int length) =>
        !index.IsFixnum ? throw Violation.WrongType(who.Name, index, "an index")
        : (ulong)index.Bits < (ulong)length ? (int)index.Bits
        : throw Violation.BadIndex(who.Name, vector, index.Bits);

    private static void Check(Symbol who, ElementType type, Value item)
    {
        if (!type.Admits(item))
        {
            throw Violation.WrongType(who.Name, item, type.Description);
        }
    }
}
