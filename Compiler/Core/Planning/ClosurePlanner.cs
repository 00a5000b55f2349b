namespace Sickle.Compiler.Planning;

/// <summary>
/// Decides which procedures need closures. A group that captures nothing is static. So is one that is only ever called,
/// if passing its free variables as arguments (lambda lifting) keeps the calls short.
/// </summary>
internal sealed class ClosurePlanner
{
    private const int MostLiftedArguments = 8;

    private readonly Dictionary<ProcedurePlan, OrderedDictionary<Variable, bool>> free = [];

    /// <summary>Outer groups come before those inside them, whose captures depend on how they were decided.</summary>
    private readonly List<List<ProcedurePlan>> groups = [];

    /// <summary>The procedure whose parameter or local each variable is.</summary>
    private readonly Dictionary<Variable, ProcedurePlan> owners = [];

    public ClosurePlanner(List<Binding> globals)
    {
        var topLevel = Declare(globals, null);
        topLevel.ForEach(plan => Collect(plan));
        groups.ForEach(Decide);
    }

    public ProcedurePlans Plans { get; } = new();

    private List<ProcedurePlan> Declare(IEnumerable<Binding> bindings, ProcedurePlan? parent)
    {
        List<ProcedurePlan> group = [.. bindings.Select(binding => new ProcedurePlan(
            (Lambda)binding.Init,
            binding.Variable,
            binding.Variable is Passes.SplitLargeBodies.Part ? parent!.Name : binding.Variable.Name,
            parent))];
        group.ForEach(Plans.Add);
        groups.Add(group);
        return group;
    }

    private bool Collect(ProcedurePlan plan)
    {
        if (StackGuard.IsLow)
        {
            return StackGuard.OnFreshStack(plan, Collect);
        }

        free[plan] = [];
        Own(plan.Lambda, plan);
        foreach (var clause in plan.Lambda.Clauses)
        {
            Scan(clause.Body, plan);
        }

        foreach (var variable in free[plan].Keys)
        {
            Use(variable, plan.Parent!);
        }

        return true;
    }

    private void Scan(Expr body, ProcedurePlan plan)
    {
        Ref? callee = null;
        body.Visit(expr =>
        {
            switch (expr)
            {
                case Lambda lambda:
                    Collect(Plans.Find(lambda) ?? DeclareAnonymous(lambda, plan));
                    return false;
                case Fix fix:
                    Own(fix, plan);
                    Declare(fix.Bindings, plan);
                    break;
                case Let or Labels:
                    Own(expr, plan);
                    break;
                case Call { Callee: Ref known } call
                    when Plans.BoundTo(known.Variable)?.Lambda.ClauseFor(call.Arguments.Length) is not null:
                    // The callee is the next node visited.
                    callee = known;
                    break;
                case Ref or Assign:
                    Use(expr.UsedVariable()!, plan);
                    Plans.BoundTo(expr.UsedVariable()!)?.Escapes |= !ReferenceEquals(expr, callee);
                    callee = null;
                    break;
                default:
                    break;
            }

            return true;
        });
    }

    private ProcedurePlan DeclareAnonymous(Lambda lambda, ProcedurePlan parent)
    {
        var plan = new ProcedurePlan(lambda, null, lambda.Name ?? "lambda", parent) { Escapes = true };
        Plans.Add(plan);
        groups.Add([plan]);
        return plan;
    }

    private void Own(Expr binder, ProcedurePlan plan)
    {
        foreach (var variable in binder.BoundVariables())
        {
            owners[variable] = plan;
        }
    }

    private void Use(Variable variable, ProcedurePlan user)
    {
        if (variable is not Global && owners[variable] != user)
        {
            free[user].TryAdd(variable, true);
        }
    }

    private void Decide(List<ProcedurePlan> group)
    {
        HashSet<Variable?> members = [.. group.Select(plan => plan.Self)];
        var outside = Needed(group.SelectMany(plan => free[plan].Keys).Where(variable => !members.Contains(variable)));
        var isLifted = group.TrueForAll(plan =>
            !plan.Escapes
            && plan.Lambda.Clauses.All(clause => clause.Variables.Length + outside.Length <= MostLiftedArguments));
        foreach (var plan in group)
        {
            plan.IsStatic = plan.Self is not null && (outside.IsEmpty || isLifted);
        }

        foreach (var plan in group)
        {
            plan.Captures = plan.IsStatic ? outside : Needed(free[plan].Keys.Where(variable => variable != plan.Self));
        }
    }

    /// <summary>A static procedure is not captured itself; whoever calls it needs what it does.</summary>
    private ImmutableArray<Variable> Needed(IEnumerable<Variable> variables) =>
        [.. variables.SelectMany(v => Plans.BoundTo(v) is { IsStatic: true } plan ? plan.Captures : [v]).Distinct()];
}
