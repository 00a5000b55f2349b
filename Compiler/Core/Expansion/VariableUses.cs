using Sickle.Compiler.Diagnostics;

namespace Sickle.Compiler.Expansion;

/// <summary>References and assignments, with the rules on where each kind of variable can be used.</summary>
internal sealed class VariableUses(ExpansionState state)
{
    /// <summary>
    /// In a mutable environment, the variable that a name without a binding will have once it is defined.
    /// </summary>
    public Func<Symbol, CellMeaning>? CellFor { get; set; }

    /// <summary>The exported variables of an R6RS library.</summary>
    public HashSet<Variable> Immutable { get; } = [];

    /// <summary>
    /// Variables that shadow an import but are not defined yet, each with the import that stands in for it.
    /// </summary>
    public Dictionary<Meaning, VariableMeaning>? StandIns { get; set; }

    public Expr Reference(SyntaxObject name, Label? label, Meaning? meaning)
    {
        if (meaning is not null && StandIns is not null && StandIns.TryGetValue(meaning, out var import))
        {
            meaning = import;
        }

        return Usable(name, label, meaning) switch
        {
            LocalVariableMeaning local => new Ref(name.Span, local.Variable),
            VariableMeaning global => new Ref(name.Span, global.Variable),
            CellMeaning cell => state.CallPrimitive(name.Span, "$cell-ref", new Const(name.Span, new Value(cell.Cell))),
            MetaMeaning meta => state.CallPrimitive(name.Span, "$meta-ref", PlaceOf(name, label!, meta)),
            _ => throw new ExpansionException(BindingErrors.KeywordAsValue(name)),
        };
    }

    /// <summary>A variable of (chezscheme), whatever its name means here. A level never removes a check.</summary>
    public Ref Primitive(SyntaxObject form)
    {
        var parts = Shape.Parts(form, "[level] name", 2, "a name");
        if (parts is [_, var level, _] && level.Datum is not { IsFixnum: true, Bits: 2 or 3 })
        {
            throw Shape.Expected(level, "the level 2 or 3", form);
        }

        var name = Shape.Identifier(parts[^1], "the name of a procedure", form);
        var library = state.Host.Import(new(["chezscheme"]), form.Span) ?? throw new ExpansionException(null);
        var label = library.Exports.GetValueOrDefault(name.Name!);
        return label is not null && state.Host.ByKey(label.Library)?.Find(label.Key) is VariableMeaning meaning
            ? new Ref(form.Span, meaning.Variable)
            : throw new ExpansionException(ModuleErrors.NotAPrimitive(name));
    }

    public Expr Assignment(SyntaxObject form)
    {
        var parts = Shape.Parts(form, "variable expression", 2, "a variable", "a new value");
        var name = Shape.Identifier(parts[1], "a variable to assign", form);
        state.Observer?.Saw(name);
        var value = state.Expressions.Expand(parts[2]);
        var label = name.Resolve();
        return Usable(name, label, state.MeaningOf(label)) switch
        {
            LocalVariableMeaning local => Assign(form.Span, local.Variable, value),
            VariableMeaning global when !IsOwn(global) =>
                throw new ExpansionException(BindingErrors.AssignsImport(name, form)),
            VariableMeaning global when Immutable.Contains(global.Variable) =>
                throw new ExpansionException(BindingErrors.AssignsExport(name, form)),
            VariableMeaning global => Assign(form.Span, global.Variable, value),
            CellMeaning cell =>
                state.CallPrimitive(form.Span, "$cell-set!", new Const(name.Span, new Value(cell.Cell)), value),
            MetaMeaning meta => state.CallPrimitive(form.Span, "$meta-set!", PlaceOf(name, label!, meta), value),
            _ => throw new ExpansionException(BindingErrors.AssignsKeyword(name, form)),
        };
    }

    public static Assign Assign(SourceSpan at, Variable variable, Expr value)
    {
        variable.IsAssigned = true;
        return new Assign(at, variable, value);
    }

    public void CheckScope(SyntaxObject name, ScopedMeaning meaning)
    {
        if (meaning.Scope is LocalRib { HasEnded: true })
        {
            throw new ExpansionException(BindingErrors.OutOfContext(name));
        }

        if (meaning.Stage != state.Stage)
        {
            throw new ExpansionException(BindingErrors.WrongPhase(name));
        }
    }

    private Const PlaceOf(SyntaxObject name, Label label, MetaMeaning meta) =>
        new(name.Span, state.Stage.IsStored ? new Value(label) : new Value(meta.Variable));

    private bool IsOwn(VariableMeaning meaning) => meaning.Variable is Global global && global.Home == state.Unit;

    private Meaning Usable(SyntaxObject name, Label? label, Meaning? meaning)
    {
        switch (meaning)
        {
            case null when label is null:
                return Wrap.Search(name.Name!, name.Wrap) == Label.Hidden
                    ? throw new ExpansionException(ModuleErrors.Hidden(name))
                    : CellFor?.Invoke(name.Name!) ?? throw new ExpansionException(state.Unbound.Describe(name));
            case MetaMeaning meta
                when state.Stage == meta.DefinedIn || (state.Stage == state.RunTime && label is GlobalLabel):
                throw new ExpansionException(ModuleErrors.MetaAtRunTime(name));
            case null:
                throw new ExpansionException(BindingErrors.OutOfContext(name));
            case NoMeaning:
                throw new ExpansionException(meaning == NoMeaning.Broken ? null : BindingErrors.KeywordNotReady(name));
            case PatternVariableMeaning:
                throw new ExpansionException(BindingErrors.PatternVariableAsValue(name));
            case VariableMeaning global when state.Stage != state.RunTime && IsOwn(global):
                throw new ExpansionException(BindingErrors.WrongPhase(name));
            case ScopedMeaning scoped:
                CheckScope(name, scoped);
                return meaning;
            default:
                return meaning;
        }
    }
}
