// (let ([square (lambda (x) (* x x))] [n 3]) (+ (square n) y))  =>  (#%+ 9 y)
// In:  no Letrec; early references are checked.
// Out: calls of primitives are PrimCalls; no Let binds an unassigned variable to a Lambda; a global that is just a
// constant or another global is gone, with all references to it; each global's Knowledge is set,
// but for MayUnwind.
// Why: macros and small procedures then cost nothing. At -O0 it does only what the Out line needs.
using Sickle.Compiler.Passes.Simplification;

namespace Sickle.Compiler.Passes;

internal sealed class Simplify
{
    private readonly Unit unit;
    private readonly PassContext context;
    private readonly Dictionary<Global, int> unvisited = [];
    private readonly HashSet<Global> usedUnknown = [];
    private readonly Expr?[] results;

    private Simplify(Unit unit, PassContext context)
    {
        (this.unit, this.context) = (unit, context);
        results = new Expr?[unit.Forms.Length];
        for (var i = 0; i < unit.Forms.Length; i++)
        {
            if (unit.Forms[i].Target is { IsAssigned: false } global)
            {
                unvisited[global] = i;
            }
        }
    }

    public static Unit Run(Unit unit, PassContext context)
    {
        var pass = new Simplify(unit, context);
        List<TopForm> forms = [];
        for (var i = 0; i < unit.Forms.Length; i++)
        {
            var form = unit.Forms[i] with { Value = pass.results[i] ?? pass.SimplifyForm(i) };
            if (form.Target?.Known is not { IsProcedure: false, Inline: not null })
            {
                forms.Add(form);
            }
        }

        return unit with { Forms = [.. forms] };
    }

    public static bool Removes(Expr expr) => expr switch
    {
        Let let => let.Bindings.Any(binding => binding.IsProcedure),
        Ref { Variable: Global { Known: { IsProcedure: false, Inline: not null } } } => true,
        _ => false,
    };

    /// <summary>
    /// Simplifies a definition when it is first needed, so that its place in the file does not matter.
    /// </summary>
    private Knowledge Learn(Global global)
    {
        if (unvisited.TryGetValue(global, out var index))
        {
            SimplifyForm(index);
        }
        else if (ReferenceEquals(global.Known, Knowledge.Nothing))
        {
            usedUnknown.Add(global);
        }

        return global.Known;
    }

    private Expr SimplifyForm(int index)
    {
        var (target, value) = unit.Forms[index];
        var isConstant = target is not null && unvisited.Remove(target);
        value = new Simplifier(context, Learn).Simplify(value);
        if (context.Level != OptimizationLevel.Debug)
        {
            value = DropUnused.Run(value);
        }

        if (isConstant && target!.Known.Primitive is null)
        {
            target.Known = Describe(target, value);
        }

        return results[index] = value;
    }

    private Knowledge Describe(Global global, Expr value) => value switch
    {
        Lambda lambda => new Knowledge
        {
            Clauses = [.. lambda.Clauses.Select(clause => new KnownClause(clause.Arity, MayUnwind: true))],
            Inline = context.Level != OptimizationLevel.Debug && Inliner.Candidate(lambda, [global]) is { } small
                ? new Lazy<Expr>(small)
                : null,
        },

        // References on a cycle were simplified before the value was known, and still need the variable.
        _ when usedUnknown.Contains(global) => Knowledge.Nothing,
        Const constant when Inliner.MayCopy(constant) => new Knowledge { Inline = new Lazy<Expr>(value) },
        Ref { Variable: Global { IsAssigned: false, Known.IsProcedure: true } } =>
            new Knowledge { Inline = new Lazy<Expr>(value) },
        _ => Knowledge.Nothing,
    };
}
