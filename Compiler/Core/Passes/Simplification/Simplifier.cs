namespace Sickle.Compiler.Passes.Simplification;

/// <summary>Propagates constants and copies through one top-level form, and inlines small procedures.</summary>
/// <param name="context">The level and the primitives.</param>
/// <param name="learn">What is known of a global.</param>
internal sealed class Simplifier(PassContext context, Func<Global, Knowledge> learn)
{
    private const int DeepestInlining = 8;

    /// <summary>How many nodes the calls that one source call turns into may copy in all.</summary>
    private const int FuelPerCall = 600;

    /// <summary>An operator that has become a lambda is simplified again, so nested ones must stay cheap.</summary>
    private const int LargestRevisited = 16;

    // Variables are unique, so these need no scopes.
    private readonly Dictionary<Variable, Expr> replacements = [];
    private readonly Dictionary<Variable, Lambda?> procedures = [];
    private readonly bool optimizes = context.Level != OptimizationLevel.Debug;
    private int inliningDepth;
    private int fuel;

    public Expr Simplify(Expr expr) => Simplify(expr, isTest: false);

    private Expr Simplify(Expr expr, bool isTest) => expr switch
    {
        Const => expr,
        _ when StackGuard.IsLow =>
            StackGuard.OnFreshStack((this, expr, isTest), static s => s.Item1.Simplify(s.expr, s.isTest)),
        Ref e => Resolve(e),
        If e => SimplifyIf(e, isTest),
        Seq e => Make.Seq(e.At, e.Effects.Map(Simplify), Simplify(e.Result, isTest)),
        Let e => Bind(e.At, e.Bindings, Simplify, e.Body, isTest),
        Fix e => SimplifyFix(e, isTest),
        Call { Callee: Lambda lambda } e when lambda.ClauseFor(e.Arguments.Length) is { } clause =>
            Enter(e.At, clause, e.Arguments.Map(Simplify), isTest),
        Call { Callee: Fix { Body: Ref } loop } e =>
            Simplify(loop with { Body = e with { Callee = loop.Body } }, isTest),
        Call e when Receiving.IsCallWithValues(e) => SimplifyReceive(e, isTest),
        Call e => SimplifyCall(new Call(e.At, Simplify(e.Callee), e.Arguments.Map(Simplify)), isTest),
        PrimCall e => Reduce(e with { Arguments = e.Arguments.Map(Simplify) }),
        _ => expr.Map(Simplify),
    };

    private Expr Resolve(Ref reference)
    {
        var replacement = reference.Variable is Global global
            ? learn(global) is { IsProcedure: false, Inline: { } inline } ? inline.Value : null
            : replacements.GetValueOrDefault(reference.Variable);
        return (replacement ?? reference) with { At = reference.At };
    }

    private Expr SimplifyIf(If conditional, bool isTest)
    {
        var (at, test, then, otherwise) = conditional;
        if (isTest && test is Ref tested && then is Ref result && tested.Variable == result.Variable)
        {
            then = new Const(then.At, Value.True);
        }

        test = Simplify(test, isTest: true);
        if (optimizes && test is Const known)
        {
            return Simplify(known.Value.IsTrue ? then : otherwise, isTest);
        }

        (then, otherwise) = (Simplify(then, isTest), Simplify(otherwise, isTest));
        return test is PrimCall { Method.Name: "not", Arguments: [var negated] }
            ? new If(at, negated, otherwise, then)
            : new If(at, test, then, otherwise);
    }

    private Fix SimplifyFix(Fix fix, bool isTest)
    {
        var bindings = fix.Bindings.MapInits(Simplify);
        HashSet<Variable> group = [.. fix.BoundVariables()];
        foreach (var (variable, init) in bindings)
        {
            procedures[variable] = optimizes ? Inliner.Candidate((Lambda)init, group) : null;
        }

        return new Fix(fix.At, bindings, Simplify(fix.Body, isTest));
    }

    private Expr SimplifyReceive(Call call, bool isTest)
    {
        var produced = Simplify(Receiving.Producer(call));
        if (produced is PrimCall { Method.Name: "values" } values && call.Arguments[1] is Lambda only
            && only.ClauseFor(values.Arguments.Length) is { } clause)
        {
            return Enter(call.At, clause, values.Arguments, isTest);
        }

        return Receiving.Rewrite(call.At, produced, Simplify(call.Arguments[1]), context);
    }

    private Expr SimplifyCall(Call call, bool isTest)
    {
        switch (call.Callee)
        {
            case Ref { Variable: Global { Known.Primitive: { } primitive } }:
                return PrimitiveCalls.Lower(call, primitive, Reduce) ?? call;
            case Ref when optimizes && RecordProcedures.Fold(call, context) is { } procedure:
                return procedure;
            case Lambda folded when optimizes && folded.Size(LargestRevisited) < LargestRevisited
                && folded.ClauseFor(call.Arguments.Length) is { } only:
                return Enter(call.At, only, call.Arguments, isTest);
            case Ref { Variable: var callee } when optimizes && ClauseToInline(callee, call.Arguments) is { } clause:
                inliningDepth++;
                var result = Enter(call.At, Inliner.Copy(clause, callee.Name, call.At), call.Arguments, isTest);
                inliningDepth--;
                return result;
            default:
                return call;
        }
    }

    private Clause? ClauseToInline(Variable callee, ImmutableArray<Expr> arguments)
    {
        var candidate = callee is Global global
            ? global.Known.Inline?.Value as Lambda
            : procedures.GetValueOrDefault(callee);
        if (inliningDepth == DeepestInlining || candidate?.ClauseFor(arguments.Length) is not { } clause)
        {
            return null;
        }

        fuel = inliningDepth == 0 ? FuelPerCall : fuel;
        var size = Inliner.SizeIfWorthwhile(clause, i => IsKnownProcedure(arguments[i]));
        if (size is null || size > fuel)
        {
            return null;
        }

        fuel -= size.Value;
        return clause;
    }

    private bool IsKnownProcedure(Expr expr) =>
        expr is Lambda or Ref { Variable: Global { Known.IsProcedure: true } }
        || (expr is Ref reference && procedures.ContainsKey(reference.Variable));

    /// <summary>Turns a call of a clause, with simplified arguments, into bindings around its body.</summary>
    private Expr Enter(SourceSpan at, Clause clause, ImmutableArray<Expr> arguments, bool isTest)
    {
        List<Binding> bindings = [.. clause.Parameters.Select((parameter, i) => new Binding(parameter, arguments[i]))];
        if (clause.Rest is { } rest)
        {
            bindings.Add(new Binding(rest, Reduce(context.Primitive(at, "list", arguments[bindings.Count..]))));
        }

        return Bind(at, Make.Parallel(bindings), ResolveHolder, clause.Body, isTest);

        // The arguments are simplified already, but not the references that Parallel adds.
        Expr ResolveHolder(Expr init) => init is Ref reference ? Resolve(reference) : init;
    }

    private Expr Bind(
        SourceSpan at, IEnumerable<Binding> bindings, Func<Expr, Expr> simplifyInit, Expr body, bool isTest)
    {
        List<Binding> kept = [];
        foreach (var (variable, source) in bindings)
        {
            var init = simplifyInit(source);
            if (optimizes && !variable.IsAssigned && init is Const or Ref { Variable.IsAssigned: false })
            {
                replacements[variable] = init;
                continue;
            }

            kept.Add(new Binding(variable, init));
            if (kept[^1].IsProcedure)
            {
                procedures[variable] = optimizes ? Inliner.Candidate((Lambda)init, []) : null;
            }
        }

        return Make.LetOrFix(at, kept, Simplify(body, isTest));
    }

    private Expr Reduce(PrimCall call) => (call.Method.Name, call.Arguments) switch
    {
        _ when !optimizes => call,

        // Removing the test lets a procedure that is otherwise only called do without a closure.
        ("procedure?" or "$require-procedure", [.., Ref tested]) when IsKnownProcedure(tested) =>
            new Const(call.At, Value.True),
        _ => PrimitiveCalls.Reduce(call, context),
    };
}
