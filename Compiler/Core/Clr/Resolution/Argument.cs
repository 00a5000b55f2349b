using Sickle.Compiler.Clr.Metadata;

namespace Sickle.Compiler.Clr.Resolution;

/// <summary>An operand of a form, and what is known of it at compile time.</summary>
/// <param name="Index">Its place among the operands, where a receiver is first.</param>
/// <param name="Syntax">Its source.</param>
/// <param name="Code">Null for a lambda expression that waits to learn the types of its parameters.</param>
internal sealed record Argument(int Index, SyntaxObject Syntax, Expr? Code)
{
    public Type? Type { get; init; }

    public Value? Literal { get; init; }

    public bool IsNull { get; init; }

    /// <summary>If it is a lambda expression, the argument counts of its clauses.</summary>
    public int[]? Arities { get; init; }

    /// <summary>The static type of a lambda expression's body.</summary>
    public Type? Returns { get; init; }

    /// <summary>Whether only a check at run time can tell what it is.</summary>
    public bool IsUnknown => Literal is null && Arities is null && !IsNull && (Type?.Is(typeof(object)) ?? true);

    public override string ToString() =>
        Type is not null ? Spelling.Of(Type)
        : IsNull ? "null"
        : Arities is not null ? "procedure"
        : Literal is not null ? SyntaxText.Brief(Syntax)
        : "?";
}
