namespace Sickle.Compiler.Ir;

// Record equality is no use on trees: compare them by printed text, and key tables by identity.
internal abstract record Expr(SourceSpan At);

internal sealed record Const(SourceSpan At, Value Value) : Expr(At);

internal sealed record Ref(SourceSpan At, Variable Variable) : Expr(At)
{
    /// <summary>
    /// The type that the value is known to have here. For a record, it is the type that is being accessed.
    /// </summary>
    public Type? Proven { get; init; }
}

internal sealed record Assign(SourceSpan At, Variable Variable, Expr Value) : Expr(At);

internal sealed record If(SourceSpan At, Expr Test, Expr Then, Expr Else) : Expr(At);

/// <summary>Evaluates the effects in order, then the result.</summary>
internal sealed record Seq(SourceSpan At, ImmutableArray<Expr> Effects, Expr Result) : Expr(At);

/// <summary>A procedure; a call runs the first clause that accepts its argument count.</summary>
internal sealed record Lambda(SourceSpan At, string? Name, ImmutableArray<Clause> Clauses) : Expr(At)
{
    public Expansion.LambdaSource? Source { get; init; }

    public IEnumerable<int> Arities => Clauses.Select(clause => clause.Arity);

    public Clause? ClauseFor(int count) => Clauses.FirstOrDefault(clause => Arity.Accepts(clause.Arity, count));
}

internal sealed record Call(SourceSpan At, Expr Callee, ImmutableArray<Expr> Arguments) : Expr(At);

/// <summary>A call of a primitive's method, which accepts this many arguments. Passes make these from calls.</summary>
internal sealed record PrimCall(SourceSpan At, PrimitiveMethod Method, ImmutableArray<Expr> Arguments) : Expr(At);

/// <summary>A use of .NET or C, through a stub in this module. It may have any effect, but cannot unwind.</summary>
internal sealed record ForeignCall(SourceSpan At, CallStub Stub, ImmutableArray<Expr> Arguments) : Expr(At);

/// <summary>What a <see cref="ForeignCall"/> does, and its name.</summary>
internal abstract record CallStub(string Member)
{
    /// <summary>The .NET type of the result, if there is exactly one and it is known.</summary>
    public virtual Type? ResultType => null;
}

internal abstract record Scope(SourceSpan At, ImmutableArray<Binding> Bindings, Expr Body) : Expr(At);

/// <summary>Evaluates the inits in order. Variables are unique, so an init may use the ones bound before it.</summary>
internal sealed record Let(SourceSpan At, ImmutableArray<Binding> Bindings, Expr Body) : Scope(At, Bindings, Body);

/// <summary>
/// <c>letrec*</c>, as the expander writes it. Passes replace it with <see cref="Let"/> and <see cref="Fix"/>.
/// </summary>
internal sealed record Letrec(SourceSpan At, ImmutableArray<Binding> Bindings, Expr Body) : Scope(At, Bindings, Body);

/// <summary>Mutually recursive procedures: each init is a <see cref="Lambda"/>, and no variable is assigned.</summary>
internal sealed record Fix(SourceSpan At, ImmutableArray<Binding> Bindings, Expr Body) : Scope(At, Bindings, Body);

/// <summary>Blocks that <see cref="Jump"/> enters from a tail position of the body or of a block.</summary>
internal sealed record Labels(SourceSpan At, ImmutableArray<Block> Blocks, Expr Body) : Expr(At);

internal sealed record Jump(SourceSpan At, Variable Label, ImmutableArray<Expr> Arguments) : Expr(At);

/// <summary>
/// A variable and its initial value. An expression among definitions binds a variable that nothing uses.
/// </summary>
internal sealed record Binding(Variable Variable, Expr Init)
{
    public bool IsProcedure => Init is Lambda && !Variable.IsAssigned;
}

internal sealed record Block(Variable Label, ImmutableArray<Variable> Parameters, Expr Body)
{
    /// <summary>Whether a jump to it may also come from an operand, abandoning the expressions around that.</summary>
    public bool IsExit { get; init; }
}

internal sealed record Clause(ImmutableArray<Variable> Parameters, Variable? Rest, Expr Body)
{
    /// <summary>The argument count, or the bitwise complement of the minimum.</summary>
    public int Arity => Rest is null ? Parameters.Length : ~Parameters.Length;

    public ImmutableArray<Variable> Variables => Rest is null ? Parameters : Parameters.Add(Rest);
}

internal static class Arity
{
    public static bool Accepts(int arity, int count) => arity >= 0 ? count == arity : count >= ~arity;

    /// <summary>The index of the clause that a call runs, or -1.</summary>
    public static int Select(IEnumerable<int> arities, int count)
    {
        var index = 0;
        foreach (var arity in arities)
        {
            if (Accepts(arity, count))
            {
                return index;
            }

            index++;
        }

        return -1;
    }
}
