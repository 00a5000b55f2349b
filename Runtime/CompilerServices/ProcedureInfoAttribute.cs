namespace Sickle.CompilerServices;

/// <summary>Describes a compiled closure class. Only printing, error messages and inspection read it.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class ProcedureInfoAttribute(string? name, int[] arities, bool isSingleValued) : Attribute
{
    public string? Name { get; } = name;

    /// <inheritdoc cref="Procedure.Arities"/>
    public int[] Arities { get; } = arities;

    /// <summary>True only if every call that returns gives exactly one value.</summary>
    public bool IsSingleValued { get; } = isSingleValued;
}
