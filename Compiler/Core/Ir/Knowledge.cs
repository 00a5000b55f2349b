namespace Sickle.Compiler.Ir;

/// <summary>The part of a global's definition that its users compile against.</summary>
internal sealed record Knowledge
{
    public static Knowledge Nothing { get; } = new();

    /// <summary>For a procedure, the static method of each clause; otherwise default.</summary>
    public ImmutableArray<KnownClause> Clauses { get; init; }

    /// <summary>A constant, another global or a small lambda that may stand in for the variable.</summary>
    public Lazy<Expr>? Inline { get; init; }

    public Primitive? Primitive { get; init; }

    public bool IsProcedure => !Clauses.IsDefault;

    public IEnumerable<int>? Arities => IsProcedure ? Clauses.Select(clause => clause.Arity) : null;
}

internal sealed record KnownClause(int Arity, bool MayUnwind);
