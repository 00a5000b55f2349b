namespace Sickle.Compiler.Passes.Simplification;

/// <summary>
/// Removes bindings that nothing uses and effects that have none. A body is visited before its bindings, so one sweep
/// also removes what only dead code used.
/// </summary>
internal sealed class DropUnused
{
    private readonly Dictionary<Variable, int> uses = [];

    public static Expr Run(Expr form) => new DropUnused().Sweep(form);

    private Expr Sweep(Expr expr)
    {
        if (StackGuard.IsLow)
        {
            return StackGuard.OnFreshStack(expr, Sweep);
        }

        if (expr.UsedVariable() is { } variable and not Global)
        {
            uses[variable] = uses.GetValueOrDefault(variable) + 1;
        }

        return expr switch
        {
            Const or Ref => expr,
            Seq e => Make.Seq(e.At, [.. e.Effects.SelectMany(Effects).Select(Sweep)], Sweep(e.Result)),
            Let e => SweepLet(e),
            Fix e => SweepFix(e),
            _ => expr.Map(Sweep),
        };
    }

    private static IEnumerable<Expr> Effects(Expr expr) => expr switch
    {
        Const or Ref or Lambda => [],
        PrimCall call when call.Method.Has(Traits.Removable)
                && call.Arguments.All(a => a is Const or Ref or Lambda) => [],
        _ => [expr],
    };

    private Expr SweepFix(Fix fix)
    {
        var body = Sweep(fix.Body);
        return fix.BoundVariables().Any(uses.ContainsKey) ? new Fix(fix.At, fix.Bindings.MapInits(Sweep), body) : body;
    }

    private Expr SweepLet(Let let)
    {
        var body = Sweep(let.Body);
        List<Binding> kept = [];
        foreach (var (variable, init) in let.Bindings.Reverse())
        {
            var count = uses.GetValueOrDefault(variable);
            if (count == 0 && !Effects(init).Any())
            {
                continue;
            }

            if (kept.Count == 0 && count == 1 && body is If { Test: Ref tested } test && tested.Variable == variable)
            {
                body = test with { Test = Sweep(init) };
            }
            else
            {
                kept.Add(new Binding(variable, Sweep(init)));
            }
        }

        kept.Reverse();
        return Make.LetOrFix(let.At, kept, body);
    }
}
