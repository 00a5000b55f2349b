using Sickle.Compiler.Passes;
using Sickle.Compiler.Passes.Inspection;

namespace Sickle.Compiler.Hosting;

/// <summary>Chooses the cheapest way to run what <c>eval</c> has expanded.</summary>
internal sealed class TopLevelCode
{
    /// <summary>Only code that is never collected gets the JIT's tiers and profiles, so it is rationed.</summary>
    private const int MostLastingAssemblies = 512;

    private readonly LibrarySet libraries;
    private readonly SharedCode shared;
    private readonly PendingProcedures pending;
    private readonly HashSet<UnitId> usedLibraries = [];
    private int lastingAssemblies;

    public TopLevelCode(Evaluator evaluator, LibrarySet libraries)
    {
        this.libraries = libraries;
        shared = new SharedCode(libraries.Runner);
        pending = new PendingProcedures(evaluator, libraries, NextLifetime);
    }

    /// <summary>An engine's code must go when the engine does.</summary>
    private bool MayLast => libraries.Runner.Loader.LibraryLifetime == CodeLifetime.Lasting;

    /// <summary>A procedure of no arguments that evaluates the expression.</summary>
    /// <param name="expression">As it was expanded.</param>
    /// <param name="notes">Given if the code is to keep inspector information.</param>
    public Procedure Load(Expr expression, NoteCalls? notes)
    {
        if (Measurement.Instrumentation.IsOn)
        {
            // Counting code is made now, while it is asked for, and belongs to this expression alone.
            return libraries.Runner.Load(expression);
        }

        ImmutableArray<Expr> steps = expression is Seq seq ? [.. seq.Effects, seq.Result] : [expression];
        if (MayLast && !StartsLibrary(expression))
        {
            steps = steps.Map(step => Postpone(step, notes));
        }

        var codeless = steps.Select(WithoutCode).OfType<Procedure>().ToArray();
        if (codeless.Length == steps.Length)
        {
            return new Steps(codeless);
        }

        expression = Make.Seq(expression.At, steps[..^1], steps[^1]);
        var makesProcedure = expression.Contains(expr => expr is Lambda);
        expression = notes?.Run(expression) ?? expression;
        return expression.At.IsKnown && MayLast && makesProcedure
                ? libraries.Runner.Load([new TopForm(null, expression)], NextLifetime())
            : libraries.Level == OptimizationLevel.Unchecked ? libraries.Runner.Load(expression)
            : shared.Load(expression);
    }

    private static Procedure? WithoutCode(Expr step) => step switch
    {
        Call { Callee: Const { Value.Ref: Procedure definition and IPromisedValue } } => definition,
        _ when DirectCalls.AsDefinition(step) is var (cell, init) => DataExpressions.Evaluate(init) is { } value
            ? new Immediate(() =>
            {
                Cell.Define(cell, value);
                return Value.Void;
            })
            : null,
        _ => DataExpressions.Evaluate(step) is { } value ? new Immediate(() => value) : null,
    };

    private Expr Postpone(Expr step, NoteCalls? notes) => DirectCalls.AsDefinition(step) is (var cell, Lambda code)
        ? new Call(step.At, new Const(step.At, new Value(pending.Define(cell, code, notes))), [])
        : step;

    /// <summary>The first form to refer to a user's library runs that library's body, so it cannot wait.</summary>
    private bool StartsLibrary(Expr expression)
    {
        var starts = false;
        expression.Visit(expr =>
        {
            starts |= expr.UsedVariable() is Global { Home: var home } && usedLibraries.Add(home)
                && libraries.ByKey(home.Key) is { IsBuiltIn: false, NeedsStart: true };
            return true;
        });
        return starts;
    }

    private CodeLifetime NextLifetime()
    {
        if (lastingAssemblies == MostLastingAssemblies)
        {
            return CodeLifetime.Passing;
        }

        lastingAssemblies++;
        return CodeLifetime.Lasting;
    }

    private sealed class Immediate(Func<Value> run) : Procedure
    {
        internal override Value Invoke0(Context context) => run();
    }

    /// <summary>Runs procedures that cannot unwind.</summary>
    private sealed class Steps(Procedure[] steps) : Procedure
    {
        internal override Value Invoke0(Context context) =>
            steps.Aggregate(Value.Void, (_, step) => step.Invoke0(context));
    }
}
