namespace Sickle.Serialization;

/// <summary>A constant holds an object that has no form in an assembly, such as a procedure.</summary>
internal sealed class UnserializableException(Value culprit) : Exception
{
    public Value Value { get; } = culprit;

    public override string Message => $"{ConditionReport.Brief(Value)} cannot be a constant in compiled code";
}
