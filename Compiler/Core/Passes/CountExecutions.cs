// (f (g x))  =>  (begin (count! outer) (count! f) (f (begin (count! inner) (count! g) (count! x) (g x))))
// In:  expanded code. It runs before the pipeline, and only while compile-profile or generate-instruction-counts is on.
// Out: each expression of the source counts its runs; each call, test and assignment counts as an instruction.
// Why: an operand that is an atom is counted with its parent, so later passes still see known callees and constants.
using Sickle.Compiler.Libraries;
using Sickle.Measurement;

namespace Sickle.Compiler.Passes;

internal sealed class CountExecutions(PassContext context, SourceFiles files)
{
    private const string CountPrimitive = "$profile-count!";

    private readonly bool profiles = Instrumentation.ProfilesEveryForm;
    private readonly bool countsInstructions = Instrumentation.CountsInstructions;
    private readonly HashSet<Symbol> sites = [];

    public static Unit Run(Unit unit, PassContext context, SourceFiles files) =>
        new CountExecutions(context, files).Rewrite(unit);

    private Unit Rewrite(Unit unit)
    {
        List<TopForm> forms = [];
        foreach (var form in unit.Forms)
        {
            List<Expr> counts = [];
            var value = Rewrite(form.Value, SourceSpan.None, counts);
            forms.AddRange([.. counts.Select(count => new TopForm(null, count)), form with { Value = value }]);
        }

        var all = new Value(sites.Select(site => new Value(site)).ToArray());
        return sites.Count == 0
            ? unit with { Forms = [.. forms] }
            : unit with { Forms = [new TopForm(null, CallOf("$profile-declare!", all)), .. forms] };
    }

    /// <param name="expr">What to rewrite.</param>
    /// <param name="counted">The span around it. What a macro adds has its use's span, which counts once.</param>
    /// <param name="counts">Gets what must run just before the result.</param>
    private Expr Rewrite(Expr expr, SourceSpan counted, List<Expr> counts)
    {
        if (profiles && expr.At != counted && SourceText.SourceOf(expr.At, files[expr.At.File]?.Text) is { } source)
        {
            var site = Profile.SiteOf(source);
            sites.Add(site);
            counts.Add(CallOf(CountPrimitive, new Value(site)));
            counted = expr.At;
        }

        if (countsInstructions && expr is Call or If or Assign)
        {
            counts.Add(CallOf("$count-instruction!"));
        }

        if (expr is Call { Callee: Ref { Variable: Global { Key: CountPrimitive } }, Arguments: [Const written] })
        {
            sites.Add((Symbol)written.Value.Ref!);
        }

        return expr.Map(child =>
        {
            if (child is Const or Ref or Lambda && expr is Call or Assign or Scope && !IsBodyOf(expr, child))
            {
                return Rewrite(child, counted, counts);
            }

            List<Expr> own = [];
            var rewritten = Rewrite(child, counted, own);
            return Make.Seq(child.At, own, rewritten);
        });
    }

    private static bool IsBodyOf(Expr parent, Expr child) =>
        parent is Scope scope && ReferenceEquals(scope.Body, child);

    private Call CallOf(string primitive, params Value[] constants) => new(
        SourceSpan.None,
        new Ref(SourceSpan.None, context.CoreVariable(primitive)),
        [.. constants.Select(constant => new Const(SourceSpan.None, constant))]);
}
