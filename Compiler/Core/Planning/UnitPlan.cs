namespace Sickle.Compiler.Planning;

/// <summary>
/// A unit after the passes, with every decision made that its code, or code that uses it, depends on.
/// </summary>
internal sealed class UnitPlan
{
    private const int LargestChunk = 300;

    /// <param name="unit">The output of the last pass.</param>
    /// <param name="isLibrary">Whether other units can use its globals, while nothing needs its result.</param>
    public UnitPlan(Unit unit, bool isLibrary)
    {
        (Id, IsLibrary) = (unit.Id, isLibrary);
        Variables =
            [.. unit.Forms.Select(form => form.Target).OfType<Global>().Where(global => !global.Known.IsProcedure)];
        List<Binding> procedures =
            [.. unit.Forms.Where(IsProcedure).Select(form => new Binding(form.Target!, form.Value))];
        Body = AddBody([.. unit.Forms.Where(form => !IsProcedure(form))], procedures);
        Procedures = new ClosurePlanner(procedures).Plans;
        UnwindAnalysis.Run(Procedures);

        List<UnitId> uses = [];
        foreach (var procedure in procedures)
        {
            procedure.Init.Visit(expr =>
            {
                if (expr.UsedVariable() is Global { Home: var home } && home != Id && !uses.Contains(home))
                {
                    uses.Add(home);
                }

                return true;
            });
        }

        Uses = [.. uses];
    }

    public UnitId Id { get; }

    public bool IsLibrary { get; }

    /// <summary>The globals that need fields.</summary>
    public ImmutableArray<Global> Variables { get; }

    public ProcedurePlans Procedures { get; }

    /// <summary>
    /// A procedure of no arguments that runs the top-level forms; null if a library has nothing to run.
    /// </summary>
    public Global? Body { get; }

    /// <summary>The other units whose globals it refers to.</summary>
    public ImmutableArray<UnitId> Uses { get; }

    private static bool IsProcedure(TopForm form) => form.Target?.Known.IsProcedure == true;

    // A loop gets a method of its own, so that the JIT optimises it without the code that runs only once.
    private Global? AddBody(List<TopForm> forms, List<Binding> procedures)
    {
        if (forms.Count == 0 && IsLibrary)
        {
            return null;
        }

        List<List<Expr>> chunks = [];
        var room = 0;
        foreach (var (target, value) in forms)
        {
            var size = value.Contains(expr => expr is Labels, insideLambdas: false)
                ? LargestChunk
                : value.Size(LargestChunk);
            if (size > room)
            {
                chunks.Add([]);
                room = LargestChunk;
            }

            room -= size;
            chunks[^1].Add(target is null ? value : new Assign(value.At, target, value));
        }

        return Define(
            "body", chunks.Count <= 1 ? [.. chunks.SelectMany(chunk => chunk)] : chunks.ConvertAll(CallChunk));

        Expr CallChunk(List<Expr> chunk) =>
            new Call(SourceSpan.None, new Ref(SourceSpan.None, Define($"{procedures.Count}", chunk)), []);

        Global Define(string suffix, List<Expr> steps)
        {
            const string Name = "top level";
            var body = steps.Count == 0 ? Make.Void(SourceSpan.None) : Make.Seq(steps[0].At, steps[..^1], steps[^1]);
            var global = new Global(Name, Id, $"{Name}{CompiledNames.Suffix}{suffix}")
            {
                Known = new Knowledge { Clauses = [new KnownClause(0, MayUnwind: true)] },
            };
            procedures.Add(new Binding(global, Make.Thunk(Name, body)));
            return global;
        }
    }
}
