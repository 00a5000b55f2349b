// (letrec ([loop (lambda (i) (if (< i n) (loop (+ i 1)) i))]) (loop 0))
//   =>  (labels ([(loop i) (if (< i n) (jump loop (+ i 1)) i)]) (jump loop 0))
// In:  each Fix is one group of mutually recursive procedures.
// Out: no Fix remains whose procedures are only called, and always return to the same place.
// Why: such procedures need no closure, call or frame. This covers loops, state machines, and procedures called once.
// A Tail stands for a place to return to. When a group becomes blocks, its own Tails merge with the one that it returns
// to, so that deciding inner groups first finds nested loops in one traversal.
namespace Sickle.Compiler.Passes;

internal sealed class RecoverLoops(bool keepsProcedures)
{
    private readonly Dictionary<Variable, Candidate> candidates = [];
    private readonly HashSet<Variable> labels = [];

    /// <summary>The groups to put around an expression, innermost first.</summary>
    private readonly Dictionary<Expr, List<Fix>> placed = new(ReferenceEqualityComparer.Instance);

    public static Unit Run(Unit unit, PassContext context) => unit.MapForms(form =>
    {
        var pass = new RecoverLoops(context.Level == OptimizationLevel.Debug);
        pass.Analyze(form, new Tail(form));
        return pass.labels.Count == 0 ? form : pass.Rewrite(form);
    });

    private void Analyze(Expr expr, Tail tail)
    {
        switch (expr)
        {
            case var _ when StackGuard.IsLow:
                StackGuard.OnFreshStack((this, expr, tail), static s => { s.Item1.Analyze(s.expr, s.tail); return 0; });
                break;
            case Ref reference when candidates.TryGetValue(reference.Variable, out var escaping):
                escaping.Escapes = true;
                break;
            case Call { Callee: Ref callee } call when candidates.TryGetValue(callee.Variable, out var called):
                called.Escapes |= called.Arity != call.Arguments.Length;
                called.Calls.Add(tail);
                foreach (var argument in call.Arguments)
                {
                    Analyze(argument, new Tail(argument));
                }

                break;
            case Fix fix when fix.Bindings.All(b =>
                b is { Variable: not SplitLargeBodies.Part, Init: Lambda { Clauses: [{ Rest: null }] } }):
                AnalyzeGroup(fix, tail);
                break;
            case not (Const or Ref):
                expr.ForEachChild((child, isTail) => Analyze(child, isTail ? tail : new Tail(child)));
                break;
            default:
                break;
        }
    }

    private void AnalyzeGroup(Fix fix, Tail tail)
    {
        List<Tail> calls = [];
        var group = fix.Bindings.Select(b => candidates[b.Variable] = new Candidate(ClauseOf(b).Arity, calls)).ToList();
        HashSet<Tail> own = [];
        foreach (var clause in fix.Bindings.Select(ClauseOf))
        {
            var clauseTail = new Tail(clause.Body);
            own.Add(clauseTail);
            Analyze(clause.Body, clauseTail);
        }

        var isLoop = calls.Count > 0;
        var onlyTailCalls = calls.TrueForAll(call => own.Contains(call.Merged));
        calls.Clear();
        Analyze(fix.Body, tail);
        if (!onlyTailCalls || (keepsProcedures && !isLoop) || group.Exists(member => member.Escapes)
            || calls is not [{ Merged: var returnsTo }, ..] || calls.Exists(call => call.Merged != returnsTo))
        {
            return;
        }

        labels.UnionWith(fix.BoundVariables());
        foreach (var clauseTail in own)
        {
            clauseTail.MergedInto = returnsTo;
        }

        var place = returnsTo == tail ? fix : returnsTo.Root;
        placed.TryAdd(place, []);
        placed[place].Add(fix);
    }

    private static Clause ClauseOf(Binding binding) => ((Lambda)binding.Init).Clauses[0];

    private Expr Rewrite(Expr expr)
    {
        var result = expr switch
        {
            Const or Ref => expr,
            _ when StackGuard.IsLow => null,
            Call { Callee: Ref callee } call when labels.Contains(callee.Variable) =>
                new Jump(call.At, callee.Variable, call.Arguments.Map(Rewrite)),
            Fix fix when labels.Contains(fix.Bindings[0].Variable) => Rewrite(fix.Body),
            _ => expr.Map(Rewrite),
        };
        if (result is null)
        {
            return StackGuard.OnFreshStack(expr, Rewrite);
        }

        foreach (var fix in placed.GetValueOrDefault(expr) ?? Enumerable.Empty<Fix>())
        {
            var blocks = fix.Bindings.Select(b =>
                new Block(b.Variable, ClauseOf(b).Parameters, Rewrite(ClauseOf(b).Body)));
            result = new Labels(fix.At, [.. blocks], result);
        }

        return result;
    }

    private sealed class Candidate(int arity, List<Tail> calls)
    {
        public int Arity { get; } = arity;

        /// <summary>Where each call of the group returns to.</summary>
        public List<Tail> Calls { get; } = calls;

        public bool Escapes { get; set; }
    }

    /// <summary>The continuation of a clause's body or of an operand, which its tail positions share.</summary>
    private sealed class Tail(Expr root)
    {
        public Expr Root { get; } = root;

        public Tail? MergedInto { get; set; }

        public Tail Merged
        {
            get
            {
                var tail = this;
                while (tail.MergedInto is { } next)
                {
                    tail = next;
                }

                return tail;
            }
        }
    }
}
