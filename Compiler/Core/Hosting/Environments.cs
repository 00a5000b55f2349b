using Sickle.Compiler.Expansion;
using Sickle.Hosting;

namespace Sickle.Compiler.Hosting;

/// <summary>Lets a running program look into environments and change them.</summary>
internal sealed class Environments(Evaluator evaluator, LibrarySet libraries) : IEnvironments
{
    public Value Lookup(Symbol name, Value environment) => In(environment, scope => MeaningOf(scope.Find(name)) switch
    {
        CellMeaning { Cell: { IsBound: true } cell } => new Value(cell),
        null or CellMeaning => Symbol.Named("unbound"),
        VariableMeaning => Symbol.Named("import"),
        _ => Symbol.Named("keyword"),
    });

    public Cell CellOf(Symbol name, Value environment, bool binds) =>
        In(environment, scope => binds ? scope.Declare(name) : scope.CellFor(name).Cell);

    public Value BindingOf(Symbol name, Value environment) => In(environment, scope =>
    {
        var label = scope.Find(name) ?? new LocalLabel(scope.CellFor(name));
        return MeaningOf(label) is MacroMeaning macro ? macro.Transformer : new Value(new HeldBinding(label));
    });

    public bool Bind(Symbol name, Value binding, Value environment) => In(environment, scope =>
    {
        var label = binding.Ref switch
        {
            HeldBinding held => held.Label,
            Procedure or VariableTransformer or StaticValue =>
                new LocalLabel(new MacroMeaning(new Const(SourceSpan.None, binding), new Lazy<Value>(binding))),
            _ => null,
        };
        if (label is not null)
        {
            scope.Bind(name, label);
        }

        return label is not null;
    });

    public string Describe(Symbol name, Value environment) =>
        In(environment, scope => new Repl.Synopses(name, libraries).Of(MeaningOf(scope.Find(name))));

    public string? Suggest(Symbol name, Value environment) => In(environment, scope =>
    {
        var bound = scope.Names.Where(other => MeaningOf(scope.Find(other)) is not CellMeaning { Cell.IsBound: false });
        return UnboundNames.Exporter(name, libraries.KnownLibraries, imports: null) is { } exporter
            ? $"Type (import {exporter.Name}) to get it."
            : NearestName.Find(name, bound) is { } similar ? $"Did you mean {similar}?" : null;
    });

    public Value Names(Value environment) =>
        In(environment, scope => Pair.List([.. scope.Names.Select(name => new Value(name))]));

    public Value Copy(Value environment, bool isMutable, Symbol[]? names) =>
        In(environment, scope => new Value(scope.Copy(isMutable, names)));

    public Value Expand(Value datum, Value environment, bool optimizes) => In(environment, scope =>
    {
        var who = optimizes ? "expand/optimize" : "expand";
        var expression = evaluator.Expand(who, datum, scope);
        return new Unparser(who, libraries, name => MeaningOf(scope.Find(name)), scope)
            .Unparse(optimizes ? libraries.Simplified(expression) : expression);
    });

    private Meaning? MeaningOf(Label? label) => label is GlobalLabel global
        ? libraries.ByKey(global.Library)?.Find(global.Key)
        : (label as LocalLabel)?.Meaning;

    private T In<T>(Value environment, Func<EvalEnvironment, T> work) =>
        evaluator.Locked(() => work(evaluator.Resolve(environment)));

    private sealed class HeldBinding(Label label)
    {
        public Label Label => label;

        public override string ToString() => "#<binding>";
    }
}
