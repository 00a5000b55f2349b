using Sickle.Compiler.Expansion;
using Sickle.Compiler.Libraries;
using Sickle.Serialization;

namespace Sickle.Compiler.Hosting.Objects;

/// <summary>
/// Top-level forms on their way into an object file. A form becomes code if all that it refers to can be found again by
/// name. Any other, such as a macro's definition, is expanded again when it is loaded.
/// </summary>
internal sealed class TopLevelForms(string who, Evaluator evaluator, LibrarySet process, EvalEnvironment environment)
{
    private readonly List<Expr> compiled = [];

    public List<ObjectStep> Steps { get; } = [];

    public void Add(SyntaxObject form, string situation)
    {
        var datum = ObjectCompilation.Storable(who, form);
        var (before, libraryCount) = (environment.CompileTimeBindings(), process.SourceLibraries.Count);
        var code = evaluator.Expand(who, new Value(form), environment);
        if (!before.SequenceEqual(environment.CompileTimeBindings(), ReferenceEqualityComparer.Instance)
            || libraryCount != process.SourceLibraries.Count || code is Const || code.Contains(IsTiedToProcess))
        {
            Steps.Add(new ObjectStep(datum, situation, Value.Nil, -1));
            return;
        }

        var defined = StepsOf(code).Select(step => DirectCalls.AsDefinition(step)?.Cell).OfType<Cell>();
        Steps.Add(new(datum, situation, Pair.List([.. defined.Select(cell => new Value(cell.Name))]), compiled.Count));
        compiled.Add(code);
    }

    /// <summary>A program that finds its cells in the interaction environment, and gives a vector of thunks.</summary>
    public Unit ToUnit(LibrarySet target)
    {
        var calls = new DirectCalls(target, UnitId.Program);
        var bodies = compiled.ConvertAll(code => StepsOf(code).Map(step =>
            DirectCalls.AsDefinition(step) is (var cell, Lambda procedure)
                ? step.Map(part => part is Lambda ? new Ref(part.At, calls.Add(cell, procedure)) : part)
                : step));
        var thunks = bodies.Select(steps => Make.Seq(steps[0].At, steps[..^1], steps[^1]))
            .Select(body => Make.Thunk(null, calls.Rewrite(body)));
        OrderedDictionary<Cell, Global> cells = [];
        var code = new Unit(UnitId.Program, [.. calls.Definitions, new TopForm(null, Core("vector", [.. thunks]))])
            .MapForms(form => form.RewriteBottomUp(Relocate));
        return code with { Forms = [.. cells.Select(cell => new TopForm(cell.Value, Find(cell.Key))), .. code.Forms] };

        Expr Relocate(Expr expr) => expr switch
        {
            Const { Value.Ref: Cell cell } => new Ref(expr.At, cells.TryGetValue(cell, out var known)
                ? known
                : cells[cell] = new Global(cell.Name.Name, UnitId.Program, $"cell {cells.Count}")),
            Ref { Variable: Global global } when global.Home != UnitId.Program =>
                new Ref(expr.At, target.FindGlobal(global.Home.Key, global.Key)),
            _ => expr,
        };

        Expr Find(Cell cell) => Core(
            "$top-level-cell",
            new Const(SourceSpan.None, new Value(cell.Name)),
            new Call(SourceSpan.None, Core("$interaction-environment-parameter"), []),
            new Const(SourceSpan.None, Value.False));

        Expr Core(string name, params ImmutableArray<Expr> arguments) =>
            new Call(SourceSpan.None, new Ref(SourceSpan.None, target.FindGlobal(Library.CoreKey, name)), arguments);
    }

    private static ImmutableArray<Expr> StepsOf(Expr code) => code is Seq seq ? [.. seq.Effects, seq.Result] : [code];

    private bool IsTiedToProcess(Expr expr) => expr switch
    {
        Const { Value.Ref: Cell cell } => environment.CellFor(cell.Name).Cell != cell,
        Const constant => LiteralWriter.FindUnserializable(constant.Value) is not null,
        ForeignCall => true,
        _ => expr.UsedVariable() is Global global && process.ByKey(global.Home.Key) is not { IsBuiltIn: true },
    };
}
