namespace Sickle.Compiler.Planning;

/// <summary>
/// Finds the clauses that cannot unwind: those with no loop, whose calls are all to such clauses and nest only a few
/// deep. They need no stack check, and their callers no test of the result.
/// </summary>
internal sealed class UnwindAnalysis(ProcedurePlans plans)
{
    private const int DeepestUncheckedCalls = 8;

    /// <summary>How deep a clause's calls nest; past the limit if it may unwind or is still being looked at.</summary>
    private readonly Dictionary<(ProcedurePlan, int), int> heights = [];

    public static void Run(ProcedurePlans plans)
    {
        var analysis = new UnwindAnalysis(plans);
        foreach (var plan in plans.All)
        {
            var clauses = plan.Lambda.Clauses;
            for (var i = 0; i < clauses.Length; i++)
            {
                analysis.Height(plan, i);
            }

            if (plan.Self is Global global)
            {
                global.Known = global.Known with
                {
                    Clauses =
                        [.. clauses.Select((clause, i) => new KnownClause(clause.Arity, plan.Facts[i].MayUnwind))],
                };
            }
        }
    }

    /// <summary>Whether a jump to these blocks may go round again, so that it must poll for interrupts.</summary>
    public static bool IsLoop(Labels labels) => labels.Blocks.Length > 1
        || labels.Blocks[0].Body.Contains(
            expr => expr is Jump jump && jump.Label == labels.Blocks[0].Label, insideLambdas: false);

    private int Height(ProcedurePlan plan, int index)
    {
        const int Unbounded = DeepestUncheckedCalls + 1;
        if (StackGuard.IsLow)
        {
            return StackGuard.OnFreshStack((this, plan, index), static s => s.Item1.Height(s.plan, s.index));
        }

        if (!heights.TryAdd((plan, index), Unbounded))
        {
            return heights[(plan, index)];
        }

        var height = 0;
        var suspends = false;
        plan.Lambda.Clauses[index].Body.Visit(expr =>
        {
            suspends = suspends || (expr is Labels labels && IsLoop(labels));
            if (expr is PrimCall primitive && primitive.Method.Has(Traits.Unwinds))
            {
                suspends = true;
                height = primitive.Method.Has(Traits.NeverReturns) ? height : Unbounded;
            }
            else if (expr is Call call)
            {
                height = Math.Max(height, 1 + (CalleeHeight(call) ?? Unbounded));
            }

            return expr is not Lambda;
        });

        var checksStack = height >= Unbounded;
        plan.Facts[index] = new ClauseFacts(suspends || checksStack, checksStack);
        return heights[(plan, index)] = suspends || checksStack ? Unbounded : height;
    }

    private int? CalleeHeight(Call call)
    {
        var count = call.Arguments.Length;
        return (call.Callee as Ref)?.Variable switch
        {
            { } variable when plans.BoundTo(variable) is { } plan =>
                Arity.Select(plan.Lambda.Arities, count) is >= 0 and var index ? Height(plan, index) : null,
            Global { Known: { Arities: { } arities } known } when Arity.Select(arities, count) is >= 0 and var index =>
                known.Clauses[index].MayUnwind ? null : DeepestUncheckedCalls / 2,
            _ => null,
        };
    }
}
