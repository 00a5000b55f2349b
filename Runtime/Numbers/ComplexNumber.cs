namespace Sickle.Numerics;

/// <summary>A number that is not real. Its parts are both flonums or both exact.</summary>
internal sealed class ComplexNumber(Value real, Value imaginary)
{
    public readonly Value Real = real;
    public readonly Value Imaginary = imaginary;

    public bool IsExact => !Real.IsFlonum;

    public override string ToString() => NumberPrinter.ToString(new Value(this));
}
