namespace Sickle.Storage;

/// <summary><c>#!bwp</c>, which takes the place of a weakly held object once that is gone.</summary>
internal sealed class BrokenPointer
{
    private static readonly BrokenPointer Instance = new();

    private BrokenPointer()
    {
    }

    public static Value Value => new(Instance);

    [Primitive("bwp-object?", Traits.Pure)]
    public static bool IsBroken(Value value) => value.Ref is BrokenPointer;

    public override string ToString() => "#!bwp";
}
