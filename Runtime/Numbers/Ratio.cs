namespace Sickle.Numerics;

/// <summary>An exact rational that is no integer: in lowest terms, with a denominator above 1.</summary>
internal sealed class Ratio(Value numerator, Value denominator)
{
    public readonly Value Numerator = numerator;
    public readonly Value Denominator = denominator;

    public override string ToString() => NumberPrinter.ToString(new Value(this));
}
