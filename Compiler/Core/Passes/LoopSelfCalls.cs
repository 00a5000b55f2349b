// (define (f x) (if (done? x) x (f (next x))))
//   =>  (define (f x1) (labels ([(f x) (if (done? x) x (jump f (next x)))]) (jump f x1)))
// Out: no clause of a known procedure calls itself in tail position.
// Why: a jump is cheaper than a call, and needs no stack.
namespace Sickle.Compiler.Passes;

internal static class LoopSelfCalls
{
    public static Unit Run(Unit unit) => unit with
    {
        Forms = [.. unit.MapForms(form => form.RewriteBottomUp(LoopLocals)).Forms.Select(form =>
            form is { Target.IsAssigned: false, Value: Lambda lambda }
                ? form with { Value = Loop(form.Target, lambda) }
                : form)],
    };

    private static Expr LoopLocals(Expr expr) => expr is Fix fix
        ? fix with { Bindings = [.. fix.Bindings.Select(b => b with { Init = Loop(b.Variable, (Lambda)b.Init) })] }
        : expr;

    private static Lambda Loop(Variable self, Lambda lambda) => lambda with
    {
        Clauses = [.. lambda.Clauses.Select(clause => clause.Rest is null ? Loop(self, lambda, clause) : clause)],
    };

    private static Clause Loop(Variable self, Lambda lambda, Clause clause)
    {
        Variable? label = null;
        var body = clause.Body.RewriteTails(tail =>
            tail is Call { Callee: Ref callee } call && callee.Variable == self
            && ReferenceEquals(lambda.ClauseFor(call.Arguments.Length), clause)
                ? new Jump(call.At, label ??= new Variable(self.Name), call.Arguments)
                : tail);
        if (label is null)
        {
            return clause;
        }

        ImmutableArray<Variable> initial = [.. clause.Parameters.Select(parameter => new Variable(parameter.Name))];
        var enter = new Jump(lambda.At, label, [.. initial.Select(parameter => new Ref(lambda.At, parameter))]);
        return new Clause(initial, null, new Labels(lambda.At, [new Block(label, clause.Parameters, body)], enter));
    }
}
