namespace Sickle.Values;

/// <summary>A cell that holds one value.</summary>
[Expected("a box")]
internal sealed class Box(Value content, bool isImmutable = false)
{
    public readonly bool IsImmutable = isImmutable;

    public Value Content = content;
}
