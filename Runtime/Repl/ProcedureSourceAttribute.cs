using System.Reflection;
using Sickle.Control;
using Sickle.Debugging;

namespace Sickle.Repl;

/// <summary>Marks the class of a lambda that was written where (mit repl) is imported.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class ProcedureSourceAttribute(string clauses) : Attribute
{
    /// <summary>The unexpanded text: <c>((formals body ...) ...)</c>.</summary>
    public string Clauses { get; } = clauses;

    public static string? Of(Procedure procedure) => procedure is WrapperProcedure { Original: { } original }
        ? Of(original)
        : DebugClosure.Unwrap(procedure).GetType().GetCustomAttribute<ProcedureSourceAttribute>()?.Clauses;

    [Primitive("$procedure-source-text")]
    public static Value TextOf(Procedure procedure) => Of(procedure) is { } text ? SchemeString.Of(text) : Value.False;

    [Primitive("$procedure-given-name")]
    public static Value NameOf(Procedure procedure) => procedure.Name is { } name ? Symbol.Named(name) : Value.False;
}
