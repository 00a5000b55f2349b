// (lambda (x) (g (car x)))  =>  ($debug-closure SITE #f (lambda (x) ($debug-call SITE (vector x #f) g OPERAND))),
//   where OPERAND is (if (pair? x) (car x) ($debug-call SITE (vector x #f) car x))
// In:  what eval has expanded, with forms in its spans. It runs before the pipeline, and only for the debugger.
// Out: each call that may wait or fail carries its source and the variables in scope, as does each procedure that is
//      used as a value. A call in tail position is still there.
// Why: the continuation itself then holds all that the debugger shows, and other code needs no part in it.
using Sickle.Debugging;

namespace Sickle.Compiler.Passes.Inspection;

/// <param name="context">For the primitives.</param>
/// <param name="environment">The top level that the code was expanded in.</param>
/// <param name="isBuiltIn">Whether a global is of the standard library.</param>
internal sealed class NoteCalls(PassContext context, Value environment, Func<Global, bool> isBuiltIn)
{
    private readonly Dictionary<Variable, Lambda> procedures = [];
    private readonly HashSet<Variable> usedAsValues = [];

    /// <summary>Whether a top-level variable takes so many arguments. A tail call of it then stays direct.</summary>
    public Func<Cell, int, bool> Accepts { get; set; } = (_, _) => false;

    public Expr Run(Expr expression)
    {
        Survey(expression);
        return Rewrite(expression, Surroundings.TopLevel, isTail: true);
    }

    /// <summary>For a library or program, whose definitions count as variables in scope.</summary>
    public Unit Run(Unit unit)
    {
        ImmutableArray<Binding> all =
            [.. unit.Forms.Select(form => new Binding(form.Target ?? new Variable("_"), form.Value))];
        Survey(new Letrec(SourceSpan.None, all, Make.Void(SourceSpan.None)));
        var (bindings, _) = Definitions(
            all,
            Surroundings.TopLevel,
            index => new Global("variables", unit.Id, $"{index}{CompiledNames.Suffix}variables"));
        var forms = bindings.Select(binding => new TopForm(binding.Variable as Global, binding.Init));
        return unit with { Forms = [.. forms] };
    }

    /// <summary>For a top-level procedure, which stays a lambda.</summary>
    public (Lambda Code, DebugSite Site) RunOnProcedure(Lambda lambda)
    {
        Survey(lambda);
        var inside = Enter(lambda, Surroundings.TopLevel);
        return (Bodies(lambda, inside), SiteOf(inside));
    }

    private static Surroundings Enter(Lambda lambda, Surroundings around)
    {
        around = around.Inside(lambda);
        return around with { Code = new DebugCode(lambda.Name, around.At, around.Code) };
    }

    private static Cell? CellRead(Expr expr) =>
        expr is Call { Callee: Ref { Variable: Global { Key: "$cell-ref" } }, Arguments: [Const cell] }
            ? cell.Value.Ref as Cell
            : null;

    private void Survey(Expr root) => root.Visit(expr =>
    {
        foreach (var binding in (expr as Scope)?.Bindings.Where(binding => binding.IsProcedure) ?? [])
        {
            procedures[binding.Variable] = (Lambda)binding.Init;
        }

        expr.ForEachChild((child, _) =>
        {
            if (child is Ref used && !ReferenceEquals(child, (expr as Call)?.Callee))
            {
                usedAsValues.Add(used.Variable);
            }
        });
        return true;
    });

    private Expr Rewrite(Expr expr, Surroundings around, bool isTail)
    {
        if (StackGuard.IsLow)
        {
            return StackGuard.OnFreshStack(expr, deep => Rewrite(deep, around, isTail));
        }

        around = around.Inside(expr);
        return expr switch
        {
            Lambda e => Closure(e, around),
            If e => new If(e.At, Operand(e.Test), Rewrite(e.Then, around, isTail), Rewrite(e.Else, around, isTail)),
            Seq e => new Seq(e.At, e.Effects.Map(Operand), Rewrite(e.Result, around, isTail)),
            Let e => new Let(
                e.At,
                [.. e.Bindings.Select(binding => Bind(binding, around))],
                Body(e.Body, around.With(e.BoundVariables()), isTail)),
            Letrec e => Recursive(e, around, isTail),
            Call e => Application(e, around, isTail),
            ForeignCall e => Make.WithOperands(e.At, e.Arguments.Map(Operand), operands =>
                Noted(e.At, around, isTail, Make.Thunk(null, e with { Arguments = operands }), [])),
            _ => expr.Map(Operand),
        };

        Expr Operand(Expr operand) => Rewrite(operand, around, isTail: false);
    }

    private Expr Body(Expr body, Surroundings around, bool isTail)
    {
        if (!around.IsCrowded)
        {
            return Rewrite(body, around, isTail);
        }

        var holder = new Variable("variables");
        return new Let(body.At, [new(holder, around.Capture(context))], Rewrite(body, around.HeldBy(holder), isTail));
    }

    private Lambda Bodies(Lambda lambda, Surroundings inside) => lambda with
    {
        Clauses = [.. lambda.Clauses.Select(clause =>
            clause with { Body = Body(clause.Body, inside.With(clause.Variables), isTail: true) })],
    };

    private Call Closure(Lambda lambda, Surroundings around)
    {
        var inside = Enter(lambda, around);
        var variables = around.Capture(context);
        return Core(
            lambda.At,
            "$debug-closure",
            new Const(lambda.At, new Value(SiteOf(inside))),
            variables is Const ? variables : Make.Thunk(null, variables),
            Bodies(lambda, inside));
    }

    // A procedure that is only called stays a known one, which may become a loop.
    private Binding Bind(Binding binding, Surroundings around) => binding with
    {
        Init = binding is { IsProcedure: true, Init: Lambda lambda } && !usedAsValues.Contains(binding.Variable)
            ? Bodies(lambda, Enter(lambda, around))
            : Rewrite(binding.Init, around, isTail: false),
    };

    private Letrec Recursive(Letrec letrec, Surroundings around, bool isTail)
    {
        var all = letrec.Bindings;
        if (all is [{ IsProcedure: true } loop] && letrec.Body is Call { Callee: Ref start }
            && start.Variable == loop.Variable && !usedAsValues.Contains(loop.Variable))
        {
            // Keeping the name of a loop would make it a closure.
            return new Letrec(letrec.At, [Bind(loop, around)], Rewrite(letrec.Body, around, isTail));
        }

        var (bindings, inside) = Definitions(all, around, _ => new Variable("variables"));
        return new Letrec(letrec.At, bindings, Rewrite(letrec.Body, inside, isTail));
    }

    /// <summary>
    /// An init sees only variables that must have their values when its code runs: the earlier ones, and for a
    /// procedure also those that follow it with no code between.
    /// </summary>
    private (ImmutableArray<Binding> Bindings, Surroundings Inside) Definitions(
        ImmutableArray<Binding> all, Surroundings around, Func<int, Variable> makeHolder)
    {
        List<Binding> bindings = [];
        for (int first = 0, end; first < all.Length; first = end)
        {
            var runsCode = !IsInert(all[first]);
            for (end = first + 1; !runsCode && end < all.Length && IsInert(all[end]);)
            {
                end++;
            }

            var after = around.With(all[first..end].Select(binding => binding.Variable));
            var holder = after.IsCrowded ? new Binding(makeHolder(first), after.Capture(context)) : null;
            after = holder is null ? after : after.HeldBy(holder.Variable);
            foreach (var binding in all[first..end])
            {
                bindings.Add(Bind(binding, runsCode ? around : after));
            }

            bindings.AddRange(holder is null ? [] : [holder]);
            around = after;
        }

        return ([.. bindings], around);

        static bool IsInert(Binding binding) => binding.Init is Lambda or Const or Ref;
    }

    private Expr Application(Call call, Surroundings around, bool isTail)
    {
        var (at, count) = (call.At, call.Arguments.Length);
        var global = (call.Callee as Ref)?.Variable as Global;
        var method = global?.Known.Primitive?.For(count);
        if (CellRead(call) is not null)
        {
            var bound = Core(at, "$debug-bound?", call.Arguments[0]);
            return new If(at, bound, call, Noted(at, around, isTail, call.Callee, call.Arguments));
        }

        // A private primitive may need to see its operands at compile time.
        var isPrivate = method is { Name: ['$', ..] } && !method.Name.StartsWith("$cell-", StringComparison.Ordinal);
        var arguments = call.Arguments.Map(argument => isPrivate && argument is Lambda lambda
            ? Bodies(lambda, Enter(lambda, around))
            : Rewrite(argument, around, isTail: false));
        if (method is { Name: ['$', ..] } || method?.Has(Traits.Removable) == true || (isTail && CannotFail(call)))
        {
            return call with { Arguments = arguments };
        }

        if (global is not null && isBuiltIn(global)
            && SafeOperands.TestsFor(Primitive.DisplayName(global.Name), count) is { } tests)
        {
            return Make.WithOperands(at, arguments, operands => new If(
                at,
                tests.Select(Expr (test) => Test(at, test.Test, [.. test.Operands.Select(i => operands[i])]))
                    .Aggregate((first, second) => new If(at, first, second, new Const(at, Value.False))),
                call with { Arguments = operands },
                Noted(at, around, isTail, call.Callee, operands)));
        }

        var callee = CellRead(call.Callee) is null
            ? Rewrite(call.Callee, around, isTail: false)
            : ((Call)call.Callee).Arguments[0];
        return Make.WithOperands(at, [callee, .. arguments], parts =>
            Noted(at, around, isTail, parts[0], parts[1..], method?.Has(Traits.NeverReturns) == true));
    }

    // The tests for any number are calls, which a fixnum should not pay for.
    private Expr Test(SourceSpan at, string name, ImmutableArray<Expr> operands) => name is "number?" or "real?"
        ? new If(at, Core(at, "fixnum?", operands), new Const(at, Value.True), Core(at, name, operands))
        : Core(at, name, operands);

    private bool CannotFail(Call call) => call.Callee switch
    {
        Const { Value.Ref: IPromisedValue } => true,
        Ref callee => procedures.GetValueOrDefault(callee.Variable)?.ClauseFor(call.Arguments.Length) is not null,
        var callee => CellRead(callee) is { } cell && Accepts(cell, call.Arguments.Length),
    };

    private Call Noted(
        SourceSpan at, Surroundings around, bool isTail, Expr callee, ImmutableArray<Expr> operands,
        bool raises = false)
    {
        var site = new DebugSite(around.At, around.Code, around.Variables, environment)
        {
            IsTail = isTail,
            Raises = raises,
        };
        return Core(at, "$debug-call", [new Const(at, new Value(site)), around.Capture(context), callee, .. operands]);
    }

    private DebugSite SiteOf(Surroundings inside) => new(inside.At, inside.Code, inside.Variables, environment);

    private Call Core(SourceSpan at, string name, params ImmutableArray<Expr> arguments) =>
        new(at, new Ref(at, context.CoreVariable(name)), arguments);
}
