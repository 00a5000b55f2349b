namespace Sickle.CompilerServices;

/// <summary>Describes a compiled closure class. Only printing and error messages read it.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class ProcedureInfoAttribute(string? name, int[] arities) : Attribute
{
    public string? Name { get; } = name;

    /// <inheritdoc cref="Procedure.Arities"/>
    public int[] Arities { get; } = arities;
}
