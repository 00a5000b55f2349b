// (let ([n 0]) (lambda () (set! n (+ n 1))))
//   =>  (let ([n ($location 0)]) (lambda () ($location-set! n (+ ($location-ref n) 1))))
// Out: a local variable is assigned only in a procedure that makes no calls, and no closure captures it.
// Why: closures and heap frames hold copies of variables, and a frame may be resumed many times.
namespace Sickle.Compiler.Passes;

internal sealed class BoxAssigned(PassContext context)
{
    private readonly Dictionary<Variable, Variable> boxes = [];

    public static Unit Run(Unit unit, PassContext context) => unit.MapForms(form =>
    {
        var pass = new BoxAssigned(context);
        pass.FindBoxed(form, []);
        return pass.boxes.Count == 0 ? form : form.RewriteBottomUp(pass.Rewrite);
    });

    private void FindBoxed(Expr body, IEnumerable<Variable> parameters)
    {
        HashSet<Variable> own = [.. parameters.Where(variable => variable.IsAssigned)];
        var makesCalls = false;
        body.Visit(expr =>
        {
            if (expr is Lambda lambda)
            {
                foreach (var clause in lambda.Clauses)
                {
                    _ = StackGuard.IsLow ? StackGuard.OnFreshStack(clause, FindInClause) : FindInClause(clause);
                }

                return false;
            }

            if (expr is Let or Labels)
            {
                own.UnionWith(expr.BoundVariables().Where(variable => variable.IsAssigned));
            }

            if (expr.UsedVariable() is { IsAssigned: true } variable and not Global && !own.Contains(variable))
            {
                Box(variable);
            }

            makesCalls |= expr is Call
                || (expr is PrimCall call && call.Method.Has(Traits.Unwinds) && !call.Method.Has(Traits.NeverReturns));
            return true;
        });
        foreach (var variable in makesCalls ? own : [])
        {
            Box(variable);
        }
    }

    private bool FindInClause(Clause clause)
    {
        FindBoxed(clause.Body, clause.Variables);
        return true;
    }

    private void Box(Variable variable) => boxes.TryAdd(variable, new Variable(variable.Name));

    private Expr Rewrite(Expr expr) => expr switch
    {
        Ref e when boxes.TryGetValue(e.Variable, out var box) =>
            context.Primitive(e.At, "$location-ref", new Ref(e.At, box)),
        Assign e when boxes.TryGetValue(e.Variable, out var box) =>
            context.Primitive(e.At, "$location-set!", new Ref(e.At, box), e.Value),
        Let e => e with
        {
            Bindings = [.. e.Bindings.Select(b => boxes.ContainsKey(b.Variable) ? Allocate(b.Variable, b.Init) : b)]
        },
        Lambda e =>
            e with { Clauses = [.. e.Clauses.Select(c => c with { Body = BoxParameters(c.Variables, c.Body) })] },
        Labels e =>
            e with { Blocks = [.. e.Blocks.Select(b => b with { Body = BoxParameters(b.Parameters, b.Body) })] },
        _ => expr,
    };

    private Binding Allocate(Variable variable, Expr init) =>
        new(boxes[variable], context.Primitive(init.At, "$location", init));

    private Expr BoxParameters(ImmutableArray<Variable> parameters, Expr body) =>
        Make.Let(body.At, [.. parameters.Where(boxes.ContainsKey).Select(p => Allocate(p, new Ref(body.At, p)))], body);
}
