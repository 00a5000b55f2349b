using Sickle.Compiler.Libraries;
using Sickle.Compiler.Passes;
using Sickle.Compiler.Passes.Inspection;
using Sickle.Debugging;

namespace Sickle.Compiler.Hosting;

/// <summary>
/// Top-level procedures that have been defined but not used. When one is first read, all become one assembly, in which
/// they call each other directly. No program can tell, because making a procedure has no effect.
/// </summary>
internal sealed class PendingProcedures(Evaluator evaluator, LibrarySet libraries, Func<CodeLifetime> nextLifetime)
{
    private const int MostInAssembly = 1000;

    private readonly List<Definition> waiting = [];

    /// <summary>A procedure of no arguments that carries out the definition.</summary>
    public Procedure Define(Cell cell, Lambda code, NoteCalls? notes)
    {
        CodeLimits.CheckExpanded(new Unit(CodeRunner.ExpressionUnit, [new TopForm(null, code)]));
        return new Definition(this, cell, code, libraries.Level) { Notes = notes };
    }

    private void Add(Definition definition) => evaluator.Locked(() =>
    {
        if (waiting.Count % MostInAssembly == 0)
        {
            waiting.RemoveAll(other => !other.Cell.Awaits(other));
        }

        waiting.Add(definition);
        definition.Cell.Promise(definition);
        return true;
    });

    private void Deliver(Definition wanted) => evaluator.Locked(() =>
    {
        if (!wanted.Cell.Awaits(wanted))
        {
            return false;
        }

        var others = waiting.Where(other => other.Cell.Awaits(other) && other.Level == wanted.Level);
        List<Definition> batch = [.. others.Prepend(wanted).Distinct().Take(MostInAssembly)];
        try
        {
            Install(batch);
        }
        catch (SchemeException) when (batch.Count > 1)
        {
            // Another procedure may be too large, or use a library that has failed.
            Install([wanted]);
        }

        return true;
    });

    private void Install(List<Definition> batch)
    {
        var procedures = (Value[])Evaluator.WithinLimits(() => Generate(batch)).Call().Ref!;
        foreach (var (definition, procedure) in batch.Zip(procedures).Where(made => made.First.Cell.Awaits(made.First)))
        {
            if (definition.Site is { } site)
            {
                DebugClosure.Describe((Procedure)procedure.Ref!, site);
            }

            Cell.Define(definition.Cell, procedure);
        }

        waiting.RemoveAll(other => !other.Cell.Awaits(other));
    }

    private Procedure Generate(List<Definition> batch)
    {
        var calls = new DirectCalls(libraries, CodeRunner.ExpressionUnit);
        var all = new Call(
            SourceSpan.None,
            new Ref(SourceSpan.None, libraries.FindGlobal(Library.CoreKey, "vector")),
            [.. batch.Select(definition =>
                new Ref(SourceSpan.None, calls.Add(definition.Cell, definition.CodeAmong(batch))))]);
        var outer = libraries.Level;
        (libraries.Level, libraries.IsCatchingUp) = (batch[0].Level, true);
        try
        {
            return libraries.Runner.Load([.. calls.Definitions, new TopForm(null, all)], nextLifetime());
        }
        finally
        {
            (libraries.Level, libraries.IsCatchingUp) = (outer, false);
        }
    }

    private sealed class Definition(PendingProcedures owner, Cell cell, Lambda code, OptimizationLevel level)
        : Procedure, IPromisedValue
    {
        public Cell Cell => cell;

        public Lambda Code => code;

        public OptimizationLevel Level => level;

        public NoteCalls? Notes { get; init; }

        public DebugSite? Site { get; private set; }

        public Lambda CodeAmong(List<Definition> batch)
        {
            if (Notes is null)
            {
                return code;
            }

            Notes.Accepts = (callee, count) =>
                batch.Find(other => other.Cell == callee)?.Code.ClauseFor(count) is not null;
            (var noted, Site) = Notes.RunOnProcedure(code);
            return noted;
        }

        public void Deliver() => owner.Deliver(this);

        internal override Value Invoke0(Context context)
        {
            owner.Add(this);
            return Value.Void;
        }
    }
}
