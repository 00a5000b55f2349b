namespace Sickle.Compiler.Ir;

/// <summary>The traversals that passes share. None overflows the stack, however deep the tree.</summary>
internal static class Walk
{
    /// <summary>Rebuilds a node from its rewritten children, which are visited in evaluation order.</summary>
    public static Expr Map(this Expr expr, Func<Expr, Expr> rewrite) => expr switch
    {
        Const or Ref => expr,
        _ when StackGuard.IsLow => StackGuard.OnFreshStack((expr, rewrite), static s => s.expr.Map(s.rewrite)),
        Call e => new Call(e.At, rewrite(e.Callee), e.Arguments.Map(rewrite)),
        PrimCall e => new PrimCall(e.At, e.Method, e.Arguments.Map(rewrite)),
        If e => new If(e.At, rewrite(e.Test), rewrite(e.Then), rewrite(e.Else)),
        Let e => new Let(e.At, e.Bindings.MapInits(rewrite), rewrite(e.Body)),
        Seq e => new Seq(e.At, e.Effects.Map(rewrite), rewrite(e.Result)),
        Lambda e => e.MapBodies(rewrite),
        Assign e => new Assign(e.At, e.Variable, rewrite(e.Value)),
        Letrec e => new Letrec(e.At, e.Bindings.MapInits(rewrite), rewrite(e.Body)),
        Fix e => new Fix(e.At, e.Bindings.MapInits(rewrite), rewrite(e.Body)),
        Labels e => new Labels(e.At, e.Blocks.MapBodies(rewrite), rewrite(e.Body)),
        ForeignCall e => new ForeignCall(e.At, e.Stub, e.Arguments.Map(rewrite)),
        Jump e => new Jump(e.At, e.Label, e.Arguments.Map(rewrite)),
        _ => throw new UnreachableException($"no rewrite for {expr.GetType().Name}"),
    };

    /// <summary>
    /// Visits each child, telling whether it is in tail position of this node. A lambda's bodies are not.
    /// </summary>
    public static void ForEachChild(this Expr expr, Action<Expr, bool> visit)
    {
        switch (expr)
        {
            case Const or Ref:
                break;
            case var _ when StackGuard.IsLow:
                StackGuard.OnFreshStack((expr, visit), static s => { s.expr.ForEachChild(s.visit); return 0; });
                break;
            case Call e:
                visit(e.Callee, false);
                VisitAll(e.Arguments, visit);
                break;
            case PrimCall e:
                VisitAll(e.Arguments, visit);
                break;
            case ForeignCall e:
                VisitAll(e.Arguments, visit);
                break;
            case Jump e:
                VisitAll(e.Arguments, visit);
                break;
            case Assign e:
                visit(e.Value, false);
                break;
            case If e:
                visit(e.Test, false);
                visit(e.Then, true);
                visit(e.Else, true);
                break;
            case Seq e:
                VisitAll(e.Effects, visit);
                visit(e.Result, true);
                break;
            case Lambda e:
                foreach (var clause in e.Clauses)
                {
                    visit(clause.Body, false);
                }

                break;
            case Labels e:
                foreach (var block in e.Blocks)
                {
                    visit(block.Body, true);
                }

                visit(e.Body, true);
                break;
            case Scope e:
                foreach (var binding in e.Bindings)
                {
                    visit(binding.Init, false);
                }

                visit(e.Body, true);
                break;
            default:
                throw new UnreachableException($"no traversal for {expr.GetType().Name}");
        }
    }

    /// <summary>Visits every node, parents first, skipping the children of those for which it returns false.</summary>
    public static void Visit(this Expr root, Func<Expr, bool> visit)
    {
        Action<Expr, bool> step = null!;
        step = (expr, _) =>
        {
            if (visit(expr))
            {
                expr.ForEachChild(step);
            }
        };
        step(root, true);
    }

    public static Expr RewriteBottomUp(this Expr root, Func<Expr, Expr> rewrite)
    {
        Func<Expr, Expr> step = null!;
        step = expr => rewrite(expr.Map(step));
        return step(root);
    }

    /// <summary>Rewrites the expressions whose value is the value of <paramref name="expr"/>.</summary>
    public static Expr RewriteTails(this Expr expr, Func<Expr, Expr> rewrite) => expr switch
    {
        _ when StackGuard.IsLow => StackGuard.OnFreshStack((expr, rewrite), static s => s.expr.RewriteTails(s.rewrite)),
        If e => new If(e.At, e.Test, e.Then.RewriteTails(rewrite), e.Else.RewriteTails(rewrite)),
        Seq e => e with { Result = e.Result.RewriteTails(rewrite) },
        Scope e => e with { Body = e.Body.RewriteTails(rewrite) },
        Labels e =>
            new Labels(e.At, e.Blocks.MapBodies(body => body.RewriteTails(rewrite)), e.Body.RewriteTails(rewrite)),
        _ => rewrite(expr),
    };

    /// <summary>Whether any node matches, not looking inside lambdas unless asked to.</summary>
    public static bool Contains(this Expr root, Func<Expr, bool> matches, bool insideLambdas = true)
    {
        var found = false;
        root.Visit(expr => !(found = found || matches(expr)) && (insideLambdas || expr is not Lambda));
        return found;
    }

    /// <summary>The number of nodes, counted no further than just past <paramref name="limit"/>.</summary>
    public static int Size(this Expr root, int limit)
    {
        var size = 0;
        root.Visit(_ => ++size <= limit);
        return size;
    }

    /// <summary>The variable that this node reads or assigns, if any.</summary>
    public static Variable? UsedVariable(this Expr expr) => (expr as Ref)?.Variable ?? (expr as Assign)?.Variable;

    /// <summary>The variables that this node itself binds, labels aside.</summary>
    public static IEnumerable<Variable> BoundVariables(this Expr expr) => expr switch
    {
        Scope e => e.Bindings.Select(binding => binding.Variable),
        Lambda e => e.Clauses.SelectMany(clause => clause.Variables),
        Labels e => e.Blocks.SelectMany(block => block.Parameters),
        _ => [],
    };

    public static Unit MapForms(this Unit unit, Func<Expr, Expr> rewrite) =>
        unit with { Forms = ImmutableArray.CreateRange(unit.Forms, form => form with { Value = rewrite(form.Value) }) };

    public static ImmutableArray<Expr> Map(this ImmutableArray<Expr> exprs, Func<Expr, Expr> rewrite) =>
        ImmutableArray.CreateRange(exprs, rewrite);

    public static ImmutableArray<Binding> MapInits(this ImmutableArray<Binding> bindings, Func<Expr, Expr> rewrite) =>
        ImmutableArray.CreateRange(bindings, binding => new Binding(binding.Variable, rewrite(binding.Init)));

    public static Lambda MapBodies(this Lambda lambda, Func<Expr, Expr> rewrite) =>
        lambda with
        {
            Clauses = ImmutableArray.CreateRange(lambda.Clauses, clause => clause with { Body = rewrite(clause.Body) })
        };

    public static ImmutableArray<Block> MapBodies(this ImmutableArray<Block> blocks, Func<Expr, Expr> rewrite) =>
        ImmutableArray.CreateRange(blocks, block => block with { Body = rewrite(block.Body) });

    private static void VisitAll(ImmutableArray<Expr> operands, Action<Expr, bool> visit)
    {
        foreach (var operand in operands)
        {
            visit(operand, false);
        }
    }
}
