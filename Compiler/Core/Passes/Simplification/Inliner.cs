namespace Sickle.Compiler.Passes.Simplification;

/// <summary>Decides which procedures are worth copying to their calls, and copies them.</summary>
internal static class Inliner
{
    private const int SmallSize = 24;

    /// <summary>
    /// The size allowed where a copy would call a known procedure instead of an unknown one, as in map.
    /// </summary>
    private const int SpecializingSize = 110;

    /// <summary>
    /// The leading clauses that may be copied, or null. A procedure that mentions its own group is recursive.
    /// </summary>
    public static Lambda? Candidate(Lambda lambda, HashSet<Variable> group)
    {
        // Stopping at the first unfit clause keeps a call from selecting a later one by mistake.
        ImmutableArray<Clause> fit = [.. lambda.Clauses.TakeWhile(clause =>
            SizeIfWorthwhile(clause, _ => true) is not null && IsCopyable(clause.Body, group))];
        return fit.IsEmpty ? null : lambda with { Clauses = fit };
    }

    public static int? SizeIfWorthwhile(Clause clause, Func<int, bool> isArgumentKnownProcedure)
    {
        var size = clause.Body.Size(SpecializingSize);
        var isWorthwhile = size <= SmallSize || (size <= SpecializingSize && clause.Body.Contains(expr =>
            expr is Call call
            && (IsKnownParameter(call.Callee) || (IsInlinable(call.Callee) && call.Arguments.Any(IsKnownParameter)))));
        return isWorthwhile ? size : null;

        bool IsKnownParameter(Expr expr) =>
            expr is Ref reference
            && clause.Parameters.IndexOf(reference.Variable) is >= 0 and var position
            && isArgumentKnownProcedure(position);

        static bool IsInlinable(Expr callee) => callee is Ref { Variable: Global { Known.Inline: not null } };
    }

    /// <summary>Whether a copy in another unit would be the same object.</summary>
    public static bool MayCopy(Const constant) => constant.Value.Ref is null or Tag[] or Symbol or Records.RecordType;

    /// <summary>A copy with fresh variables, whose spans record the call that it replaces.</summary>
    public static Clause Copy(Clause clause, string name, SourceSpan callSite)
    {
        Dictionary<Variable, Variable> renamed = [];
        var lambdaDepth = 0;
        return CopyClause(clause);

        Variable Fresh(Variable old) => renamed[old] = new Variable(old.Name) { IsAssigned = old.IsAssigned };

        Clause CopyClause(Clause old) =>
            new([.. old.Parameters.Select(Fresh)], old.Rest is null ? null : Fresh(old.Rest), CopyExpr(old.Body));

        SourceSpan Locate(SourceSpan at) => !at.IsKnown ? callSite : lambdaDepth > 0 ? at : at with
        {
            InlinedBy = at.InlinedBy is { } inner
                ? inner with { At = Locate(inner.At) }
                : new InlinedCall(name, callSite),
        };

        Expr CopyExpr(Expr expr)
        {
            var at = Locate(expr.At);
            switch (expr)
            {
                case Ref e:
                    return new Ref(at, renamed.GetValueOrDefault(e.Variable, e.Variable));
                case Assign e:
                    return new Assign(at, renamed.GetValueOrDefault(e.Variable, e.Variable), CopyExpr(e.Value));
                case Lambda e:
                    lambdaDepth++;
                    var lambda = e with { At = at, Clauses = [.. e.Clauses.Select(CopyClause)] };
                    lambdaDepth--;
                    return lambda;
                case Scope e:
                    ImmutableArray<Binding> bindings =
                        [.. e.Bindings.Select(b => b with { Variable = Fresh(b.Variable) })];
                    return (e with { At = at, Bindings = bindings }).Map(CopyExpr);
                default:
                    return expr.Map(CopyExpr) with { At = at };
            }
        }
    }

    private static bool IsCopyable(Expr body, HashSet<Variable> group)
    {
        var copyable = true;
        body.Visit(Check);
        return copyable;

        bool Check(Expr expr)
        {
            // Nobody relies on the identity of an error message.
            if (expr is PrimCall call && call.Method.Has(Traits.NeverReturns))
            {
                foreach (var argument in
                    call.Arguments.Where(argument => argument is not Const { Value.Ref: SchemeString }))
                {
                    argument.Visit(Check);
                }

                return false;
            }

            return copyable &= expr is Const constant
                ? MayCopy(constant)
                : expr is not ForeignCall && (expr.UsedVariable() is not { } variable || !group.Contains(variable));
        }
    }
}
