namespace Sickle.Primitives;

internal static class StencilVectors
{
    [Primitive("stencil-vector?", Traits.Pure)]
    public static bool IsStencilVector(Value value) => value.Ref is StencilVector;

    [Primitive("stencil-vector-mask-width", Traits.Pure)]
    public static long MaskWidth() => StencilVector.MaskWidth;

    [Primitive("stencil-vector")]
    public static StencilVector Make(Who who, long mask, params Value[] items) => Count(who, mask) == items.Length
        ? new(mask, items)
        : throw Violation.Assertion(who, "the mask does not have one bit for each element", mask, Pair.List(items));

    [Primitive("stencil-vector-mask")]
    public static long Mask(StencilVector stencil) => stencil.Mask;

    [Primitive("stencil-vector-length")]
    public static int Length(StencilVector stencil) => stencil.Items.Length;

    [Primitive("stencil-vector-ref")]
    public static Value Ref(Who who, StencilVector stencil, int index) => Element(who, stencil, index);

    [Primitive("stencil-vector-set!")]
    public static void Set(Who who, StencilVector stencil, int index, Value item) =>
        Element(who, stencil, index) = item;

    [Primitive("stencil-vector-update")]
    public static StencilVector Update(Who who, StencilVector stencil, long removed, long added, params Value[] items)
    {
        var (old, kept) = (stencil.Mask, stencil.Mask & ~removed);
        if ((removed & ~old) != 0)
        {
            throw Violation.Assertion(who, "a bit to remove is not in the mask", removed, new(stencil));
        }

        if (Count(who, added) != items.Length)
        {
            throw Violation.Assertion(who, "the bits to add do not match the new elements", added, Pair.List(items));
        }

        if ((added & kept) != 0)
        {
            throw Violation.Assertion(who, "a bit to add is already in the mask", added, new(stencil));
        }

        var merged = new Value[Count(who, kept | added)];
        var (rest, next) = (kept | added, 0);
        for (var i = 0; i < merged.Length; i++, rest &= rest - 1)
        {
            var bit = rest & -rest;
            merged[i] = (added & bit) != 0 ? items[next++] : stencil.Items[long.PopCount(old & (bit - 1))];
        }

        return new(kept | added, merged);
    }

    [Primitive("stencil-vector-truncate!")]
    public static void Truncate(Who who, StencilVector stencil, long mask) => (stencil.Items, stencil.Mask) =
        Count(who, mask) is var count && count <= stencil.Items.Length
            ? (stencil.Items.AsSpan(0, count).ToArray(), mask)
            : throw Violation.Assertion(who, "the new mask has more bits than the old", mask, new(stencil));

    private static int Count(Who who, long mask) => mask >>> StencilVector.MaskWidth == 0
        ? (int)long.PopCount(mask)
        : throw Violation.WrongType(who, mask, "a valid mask");

    private static ref Value Element(Who who, StencilVector stencil, int index)
    {
        var items = stencil.Items;
        if ((uint)index >= (uint)items.Length)
        {
            throw Violation.BadIndex(who, new(stencil), index);
        }

        return ref items[index];
    }
}
