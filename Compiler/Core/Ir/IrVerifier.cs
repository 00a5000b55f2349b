namespace Sickle.Compiler.Ir;

/// <summary>Checks what every pass must keep true of the IR, and one pass's own promise.</summary>
internal sealed class IrVerifier
{
    private readonly HashSet<Variable> everBound = [];
    private readonly HashSet<Variable> inScope = [];
    private readonly string pass;
    private readonly Func<Expr, bool> isForbidden;

    private IrVerifier(string pass, Func<Expr, bool> isForbidden) =>
        (this.pass, this.isForbidden) = (pass, isForbidden);

    /// <exception cref="InvalidOperationException">The compiler has a fault.</exception>
    public static void Verify(Unit unit, string pass, Func<Expr, bool> isForbidden)
    {
        var verifier = new IrVerifier(pass, isForbidden);
        foreach (var form in unit.Forms)
        {
            verifier.Check(form.Value, []);
        }
    }

    private void Check(Expr expr, ImmutableDictionary<Variable, Block> labels)
    {
        Require(!isForbidden(expr), expr, "must not survive");
        Require(
            expr.UsedVariable() is null or Global || inScope.Contains(expr.UsedVariable()!), expr, "is out of scope");
        switch (expr)
        {
            case Assign assign:
                Require(assign.Variable.IsAssigned, expr, "targets a variable that is not marked as assigned");
                break;
            case PrimCall call:
                Require(Arity.Accepts(call.Method.Arity, call.Arguments.Length), expr, "has the wrong argument count");
                break;
            case Jump jump:
                Require(
                    labels.GetValueOrDefault(jump.Label)?.Parameters.Length == jump.Arguments.Length,
                    expr,
                    "does not match a label in reach");
                break;
            case Fix fix:
                Require(
                    fix.Bindings.All(b => b is { Init: Lambda, Variable.IsAssigned: false }),
                    expr,
                    "binds more than procedures");
                break;
            case Labels loop:
                labels = labels.AddRange(loop.Blocks.Select(block => KeyValuePair.Create(block.Label, block)));
                break;
            default:
                break;
        }

        foreach (var variable in expr.BoundVariables())
        {
            Require(everBound.Add(variable) && inScope.Add(variable), expr, $"binds {variable} a second time");
        }

        var exits = expr is Lambda
            ? []
            : labels.RemoveRange(labels.Values.Where(block => !block.IsExit).Select(block => block.Label));
        expr.ForEachChild((child, isTail) => Check(child, isTail ? labels : exits));
        inScope.ExceptWith(expr.BoundVariables());
    }

    private void Require(bool holds, Expr expr, string fault)
    {
        if (!holds)
        {
            throw new InvalidOperationException($"after {pass}, the {expr.GetType().Name} at {expr.At} {fault}");
        }
    }
}
