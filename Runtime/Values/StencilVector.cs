namespace Sickle.Values;

/// <summary>A short vector with one element for each bit of its mask, lowest bit first.</summary>
[Expected("a stencil vector")]
internal sealed class StencilVector(long mask, Value[] items)
{
    public const int MaskWidth = 58;

    public long Mask = mask;
    public Value[] Items = items;

    /// <summary>The other value, if it is a stencil vector with the same mask.</summary>
    public StencilVector? Matching(Value other) =>
        other.Ref is StencilVector stencil && stencil.Mask == Mask ? stencil : null;
}
