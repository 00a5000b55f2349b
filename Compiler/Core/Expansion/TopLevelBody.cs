namespace Sickle.Compiler.Expansion;

/// <summary>
/// The scope of a library, a program or an environment: its definitions, and behind them its imports.
/// </summary>
internal sealed class TopLevelRib(string? libraryKey) : Rib
{
    public ImportTable Imports { get; } = new();

    public override string? LibraryKey => libraryKey;

    public override bool HasOnlyEntries => false;

    public override IEnumerable<Symbol> OutsideNames => Imports.Names;

    public override Label? FindOutside(Symbol name) => Imports.Find(name);
}

/// <summary>
/// A top level, where a name may be given a new meaning part of the way through. Each form sees the meanings that held
/// at its place, except that a procedure definition sees the final meaning of an imported variable that is shadowed
/// later.
/// </summary>
internal abstract class TopLevelBody(ExpansionState state, TopLevelRib rib) : Body(state, rib)
{
    private readonly List<Change> changes = [];

    protected ImportTable Imports { get; } = rib.Imports;

    public override void Amend(SyntaxObject name, Label label)
    {
        var last = Scope == Root ? changes.FindLastIndex(change => change.Name.BindsSame(name)) : -1;
        if (last >= 0)
        {
            changes[last] = changes[last] with { New = label };
        }

        base.Amend(name, label);
    }

    protected override void DefineAs(SyntaxObject name, Label label) => Bind(name, label, mayStandIn: false);

    /// <summary>Binds a name whose meaning has been set, or with a null label takes its definition away.</summary>
    protected void Bind(SyntaxObject name, Label? label, bool mayStandIn = true)
    {
        var own = Rib.FindOwn(name);
        var previous = own ?? (name.Wrap?.Marks is null ? Imports.Peek(name.Name!)?.Label : null);
        var standIn = mayStandIn && own is null && State.MeaningOf(label) is VariableMeaning or CellMeaning
            ? State.MeaningOf(previous) as VariableMeaning
            : null;
        changes.Add(new Change(Forms.Count, name, own, label, previous is not null && standIn is null, standIn));
        Rib.Bind(name, label);
        if (label is not null)
        {
            State.Observer?.Bound(name, label);
        }
    }

    /// <summary>Takes back every binding, after an error.</summary>
    protected void Undo()
    {
        for (var i = changes.Count - 1; i >= 0; i--)
        {
            Rib.Bind(changes[i].Name, changes[i].Old);
        }
    }

    /// <summary>The second pass: the value of each form.</summary>
    protected Expr[] ExpandValues()
    {
        Dictionary<Meaning, VariableMeaning> standIns = [];
        for (var i = changes.Count - 1; i >= 0; i--)
        {
            if (changes[i].IsReplayed)
            {
                Rib.Bind(changes[i].Name, changes[i].Old);
            }
            else if (changes[i].StandIn is { } import)
            {
                standIns[State.MeaningOf(changes[i].New)!] = import;
            }
        }

        var values = new Expr[Forms.Count];
        var next = 0;
        for (var i = 0; i < values.Length; i++)
        {
            Replay(ref next, i);
            State.LastMacro = null;
            State.Variables.StandIns = standIns.Count == 0 || DefinesProcedure(Forms[i]) ? null : standIns;
            values[i] = ExpandValue(Forms[i]);
            if (Forms[i].Target is { } defined)
            {
                standIns.Remove(defined);
            }
        }

        Replay(ref next, values.Length);
        return values;
    }

    private void Replay(ref int next, int position)
    {
        for (; next < changes.Count && changes[next].Position <= position; next++)
        {
            if (changes[next].IsReplayed)
            {
                Rib.Bind(changes[next].Name, changes[next].New);
            }
        }
    }

    private bool DefinesProcedure(BodyForm item) => item.Parameters is not null
        || (item.Operands is [{ Head: { IsIdentifier: true } head }]
            && State.MeaningOf(head.Resolve()) is CoreMeaning { Name: "lambda" or "case-lambda" });

    private sealed record Change(
        int Position, SyntaxObject Name, Label? Old, Label? New, bool IsReplayed, VariableMeaning? StandIn);
}
