// (letrec* ([f (lambda () (g))] [x (f)] [g (lambda () 1)]) e)
//   =>  (letrec ([g (lambda () 1)]) (letrec ([f (lambda () (g))]) (let ([x (f)]) e)))
// In:  early references are checked.
// Out: no Letrec. Each Fix is one group of mutually recursive procedures.
// Why: only a variable on a cycle through a non-procedure then needs assignment, and so a box.
// The bindings are sorted by strongly connected component, as in Ghuloum and Dybvig's "Fixing Letrec (reloaded)".
namespace Sickle.Compiler.Passes;

internal static class FixLetrec
{
    public static Expr Run(Expr form) => form.RewriteBottomUp(expr => expr is Letrec letrec ? Sort(letrec) : expr);

    private static Expr Sort(Letrec letrec)
    {
        var (at, bindings, body) = letrec;
        if (bindings is [var only] && only.IsProcedure)
        {
            return new Fix(at, bindings, body);
        }

        var edges = BindingGraph.References(bindings, BindingGraph.Positions(bindings));
        var previous = -1;
        for (var i = 0; i < bindings.Length; i++)
        {
            // Inits that may have effects keep their order.
            if (!bindings[i].IsProcedure)
            {
                edges[i].InsertRange(0, previous < 0 ? [] : [previous]);
                previous = i;
            }
        }

        List<Binding> plain = [];
        foreach (var component in Enumerable.Reverse(BindingGraph.Components(edges)))
        {
            if (component is [var single] && !bindings[single].IsProcedure && !edges[single].Contains(single))
            {
                plain.Add(bindings[single]);
            }
            else
            {
                body = Recursive(at, component.ConvertAll(i => bindings[i]), BindPlain(body));
            }
        }

        return BindPlain(body);

        Expr BindPlain(Expr inner)
        {
            plain.Reverse();
            inner = Make.Let(at, plain, inner);
            plain.Clear();
            return inner;
        }
    }

    private static Expr Recursive(SourceSpan at, List<Binding> group, Expr body)
    {
        var procedures = group.FindAll(binding => binding.IsProcedure);
        var others = group.FindAll(binding => !binding.IsProcedure);
        others.ForEach(binding => binding.Variable.IsAssigned = true);
        body = Make.Seq(
            at, others.ConvertAll(Expr (binding) => new Assign(binding.Init.At, binding.Variable, binding.Init)), body);
        body = procedures.Count == 0 ? body : new Fix(at, [.. procedures], body);
        return Make.Let(at, others.ConvertAll(binding => binding with { Init = Make.Void(at) }), body);
    }
}
