// (letrec* ([a (f)] [b 1] ...) ...), where f mentions b
//   =>  (let ([ready 0]) (letrec* ([a (f)] [b 1] [_ (set! ready 1)] ...) ...)), and f tests ready before it reads b
// Out: a variable of a letrec* or of the top level is used before its init has run only after a check that raises.
// Why: later passes may then move procedures and constants freely. The flag is apart from the variable so that a
//      checked procedure is still a known one, and only code that might run too early pays for a test.
namespace Sickle.Compiler.Passes;

internal static class CheckEarlyReferences
{
    public static Unit Run(Unit unit, PassContext context)
    {
        unit = unit.MapForms(form =>
            form.RewriteBottomUp(expr => expr is Letrec letrec ? Check(letrec, context) : expr));

        List<Variable> flags = [];
        var bindings = Guard(
            [.. unit.Forms.Select(form => new Binding(form.Target ?? new Variable("_"), form.Value))],
            variable => new Global(variable.Name, unit.Id, $"{((Global)variable).Key}{CompiledNames.Suffix}ready"),
            flags,
            context);
        return flags.Count == 0 ? unit : unit with
        {
            Forms = [.. flags.Select(Lowered).Concat(bindings).Select(b => new TopForm(b.Variable as Global, b.Init))],
        };
    }

    private static Binding Lowered(Variable flag) => new(flag, new Const(SourceSpan.None, Value.Fixnum(0)));

    private static Expr Check(Letrec letrec, PassContext context)
    {
        List<Variable> flags = [];
        var bindings = Guard(letrec.Bindings, _ => new Variable("ready"), flags, context);
        return Make.Let(letrec.At, flags.ConvertAll(Lowered), letrec with { Bindings = bindings });
    }

    private static ImmutableArray<Binding> Guard(
        ImmutableArray<Binding> bindings, Func<Variable, Variable> makeFlag, List<Variable> flags, PassContext context)
    {
        if (bindings.All(binding => binding.Init is Lambda or Const))
        {
            return bindings;
        }

        var positions = BindingGraph.Positions(bindings);
        var references = BindingGraph.References(bindings, positions);
        var earliest = EarliestRuns(bindings, references);
        var flagAt = new Variable?[bindings.Length];
        var guarded = bindings.Select((binding, user) => references[user].Exists(used => used >= earliest[user])
            ? binding with { Init = binding.Init.RewriteBottomUp(expr => GuardUse(expr, earliest[user])) }
            : binding).ToList();

        return
        [
            .. guarded.SelectMany(
                IEnumerable<Binding> (binding, i) => flagAt[i] is { } flag ? [binding, Raise(flag)] : [binding])
        ];

        Expr GuardUse(Expr expr, int runsFrom)
        {
            if (expr.UsedVariable() is not { } variable || !positions.TryGetValue(variable, out var i) || i < runsFrom)
            {
                return expr;
            }

            if (flagAt[i] is not { } flag)
            {
                flags.Add(flagAt[i] = flag = makeFlag(variable));
                flag.IsAssigned = true;
            }

            var name = new Const(expr.At, Symbol.Named(variable.Name));
            return new Seq(
                expr.At, [context.Primitive(expr.At, "$check-initialized", new Ref(expr.At, flag), name)], expr);
        }
    }

    private static Binding Raise(Variable flag) =>
        new(new Variable("_"), new Assign(SourceSpan.None, flag, new Const(SourceSpan.None, Value.Fixnum(1))));

    /// <summary>For each binding, the first position during whose init its code might run.</summary>
    private static int[] EarliestRuns(ImmutableArray<Binding> bindings, List<int>[] references)
    {
        var earliest = new int[bindings.Length];
        Array.Fill(earliest, int.MaxValue);
        Stack<int> pending = [];
        for (var start = 0; start < bindings.Length; start++)
        {
            if (bindings[start].Init is not Lambda)
            {
                pending.Push(start);
            }

            while (pending.TryPop(out var reached))
            {
                // A later binding's code cannot run yet: the check on its variable raises first.
                if (earliest[reached] == int.MaxValue)
                {
                    earliest[reached] = Math.Max(start, bindings[reached].Init is Lambda ? reached + 1 : reached);
                    references[reached].ForEach(pending.Push);
                }
            }
        }

        return earliest;
    }
}
