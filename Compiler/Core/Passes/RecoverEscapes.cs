// (call/cc (lambda (k) (+ 1 (if (bad?) (k 0) 2))))  =>  (labels ([(k v) v]) (+ 1 (if (bad?) (jump k 0) 2)))
// In:  loops are Labels, so an exit from a loop is no longer inside a lambda.
// Out: no call/cc remains whose continuation is only called, with one value, by the procedure that captured it.
// Why: an early exit is then a jump. If that procedure is itself re-entered, its frames carry the same continuation.
namespace Sickle.Compiler.Passes;

internal static class RecoverEscapes
{
    public static Unit Run(Unit unit, PassContext context) =>
        context.Level == OptimizationLevel.Debug ? unit : unit.MapForms(form => form.RewriteBottomUp(Rewrite));

    private static Expr Rewrite(Expr expr)
    {
        if (expr is not PrimCall
            {
                Method.Name: "call-with-current-continuation",
                Arguments:
                [
                    Lambda { Clauses: [{ Parameters: [{ IsAssigned: false } exit], Rest: null, Body: var body }] }
                ],
            }
            || !OnlyEscapes(exit, body))
        {
            return expr;
        }

        var result = new Variable("result");
        body = body.RewriteBottomUp(inner =>
            IsExit(exit, inner) ? new Jump(inner.At, exit, ((Call)inner).Arguments) : inner);
        return new Labels(expr.At, [new Block(exit, [result], new Ref(expr.At, result)) { IsExit = true }], body);
    }

    private static bool IsExit(Variable exit, Expr expr) =>
        expr is Call { Callee: Ref callee, Arguments.Length: 1 } && callee.Variable == exit;

    private static bool OnlyEscapes(Variable exit, Expr body)
    {
        var otherUses = 0;
        var changesDynamicState = false;
        body.Visit(expr =>
        {
            var isUse = expr is Lambda
                ? expr.Contains(inner => inner.UsedVariable() == exit)
                : expr.UsedVariable() == exit;
            otherUses += isUse ? 1 : IsExit(exit, expr) ? -1 : 0;

            // A jump would not undo an inlined dynamic-wind or parameterize.
            changesDynamicState |= expr is PrimCall call && call.Method.Has(Traits.ChangesDynamicState);
            return expr is not Lambda;
        });
        return otherUses == 0 && !changesDynamicState;
    }
}
