using Sickle.Hosting;

namespace Sickle.Compiler.Expansion;

/// <summary>
/// What <c>eval</c> expands in. In a mutable one, definitions and imports last from one call to the next. Whoever uses
/// one holds its evaluator's lock.
/// </summary>
internal sealed class EvalEnvironment : SchemeEnvironment
{
    private readonly TopLevelRib rib = new(null);

    // Kept out of the rib until they are defined, so that such a name still matches a macro's unbound literal.
    private readonly Dictionary<Symbol, CellMeaning> cells = [];

    private EvalEnvironment(bool isMutable) : base(isMutable)
    {
    }

    /// <inheritdoc cref="Cell.AssignmentDefines"/>
    public bool AssignmentDefines { get; set; }

    public int ImportCount => rib.Imports.All.Count;

    public IEnumerable<Symbol> Names => rib.OutsideNames.Union(OwnNames);

    private IEnumerable<Symbol> OwnNames
    {
        get
        {
            List<Symbol> names = [.. cells.Keys];
            for (var entry = rib.Newest; entry is not null; entry = entry.Older)
            {
                names.Add(entry.Name);
            }

            return names.Distinct().Where(name => Find(name) is not null);
        }
    }

    /// <summary>Null after errors.</summary>
    public static EvalEnvironment? Create(Value importSetsList, bool isMutable, IExpanderHost host)
    {
        var state = new ExpansionState(host, null);
        return state.Run(() =>
        {
            var environment = new EvalEnvironment(isMutable);
            var specs = Shape.List(SyntaxObject.From(importSetsList), "a list of import sets");
            var imports = new ImportParser(state).ParseAll(specs);
            if (!isMutable)
            {
                ImportTable.CheckConflicts(imports, state);
            }

            environment.rib.Imports.Add(imports);
            return environment;
        });
    }

    /// <summary>Null after errors, which leave the definitions as they were.</summary>
    public Expr? Expand(Value datum, IExpanderHost host, bool keepsForms = false)
    {
        var state = new ExpansionState(host, null);
        var form = SyntaxObject.From(datum);
        state.Expressions.KeepsForms = keepsForms;
        state.Expressions.VectorsNeedQuotes = rib.Imports.HasFamily("chezscheme") && !rib.Imports.HasFamily("scheme")
            && !rib.Imports.HasFamily("mit") && CompilerSettings.SelfEvaluatingVectors.Get(Context.Current).IsFalse;
        state.KeepsSource = rib.Imports.HasLibrary(LambdaSource.WantedBy);
        if (!IsMutable)
        {
            return state.Run(() => state.Expressions.Expand(form.In(rib)));
        }

        state.Variables.CellFor = CellFor;
        return state.Run(() => new Interaction(state, this).Expand(form));
    }

    /// <summary>A definition made by the host, which works whatever the environment imports.</summary>
    public void Define(Symbol name, Value value) => Cell.Define(Declare(name), value);

    /// <summary>Makes a name a variable of this environment, without giving it a value.</summary>
    public Cell Declare(Symbol name)
    {
        var meaning = CellFor(name);
        if ((Find(name) as LocalLabel)?.Meaning != meaning || rib.Find(name, null) is null)
        {
            Bind(name, new LocalLabel(meaning));
        }

        return meaning.Cell;
    }

    public void Bind(Symbol name, Label label) => rib.Bind(name, null, label);

    /// <summary>The binding of a name, which an assignment may have made.</summary>
    public Label? Find(Symbol name) => rib.Find(name, null)
        ?? (cells.GetValueOrDefault(name) is { Cell.IsBound: true } assigned ? new LocalLabel(assigned) : null);

    /// <summary>An environment with the same keywords and imports, and variables of its own.</summary>
    /// <param name="isMutable">Whether the copy is.</param>
    /// <param name="names">Null for all.</param>
    public EvalEnvironment Copy(bool isMutable, IEnumerable<Symbol>? names)
    {
        var copy = new EvalEnvironment(isMutable) { AssignmentDefines = true };
        copy.rib.Imports.Add(names is null ? rib.Imports.All : []);
        foreach (var name in names ?? OwnNames)
        {
            var label = Find(name);
            if (label is LocalLabel { Meaning: CellMeaning { Cell: var original } })
            {
                var cell = copy.Declare(name);
                if (original.IsBound)
                {
                    Cell.Define(cell, Cell.Get(original));
                }
            }
            else if (label is not null)
            {
                copy.Bind(name, label);
            }
        }

        return copy;
    }

    /// <summary>All that it holds but its own named variables, to be compared by identity.</summary>
    public List<object?> CompileTimeBindings()
    {
        List<object?> bindings = [.. rib.Imports.All];
        for (var entry = rib.Newest; entry is not null; entry = entry.Older)
        {
            if (entry.Label?.GetType() != typeof(LocalLabel)
                || ((LocalLabel)entry.Label).Meaning != cells.GetValueOrDefault(entry.Name))
            {
                bindings.Add(entry.Label);
            }
        }

        return bindings;
    }

    /// <summary>The variable that a name has here once it is defined.</summary>
    public CellMeaning CellFor(Symbol name) => cells.TryGetValue(name, out var known)
        ? known
        : cells[name] = new(new Cell(name) { IsFrozen = !IsMutable, AssignmentDefines = AssignmentDefines });

    /// <summary>One form given to a mutable environment.</summary>
    private sealed class Interaction(ExpansionState state, EvalEnvironment environment)
        : TopLevelBody(state, environment.rib)
    {
        protected override bool MixesForms => true;

        public Expr Expand(SyntaxObject form)
        {
            Scan([form], new Wrap(null, Rib, null));
            var steps = ExpandValues();
            for (var i = 0; i < steps.Length; i++)
            {
                if (Forms[i] is { Target: CellMeaning target, Form.Span: var at })
                {
                    steps[i] =
                        State.CallPrimitive(at, "$cell-define!", new Const(at, new Value(target.Cell)), steps[i]);
                }
            }

            if (State.ErrorCount > 0)
            {
                Undo();
            }

            return ExpressionExpander.Sequence(form.Span, steps);
        }

        protected override Meaning DefineVariable(SyntaxObject name)
        {
            // A name that was imported from a module gets a variable of its own.
            if (State.MeaningOf(Rib.FindOwn(name)) is CellMeaning existing
                && (name.Wrap?.Marks is not null || existing == environment.CellFor(name.Name!)))
            {
                return existing;
            }

            var meaning = name.Wrap?.Marks is null
                ? environment.CellFor(name.Name!)
                : new CellMeaning(new Cell(name.Name!));
            Bind(name, new LocalLabel(meaning));
            return meaning;
        }

        protected override Label NewVariable(SyntaxObject name) =>
            new LocalLabel(new CellMeaning(new Cell(name.Name!)));

        protected override Label DefineKeyword(SyntaxObject name)
        {
            var label = NewKeyword(name);
            Bind(name, label);
            return label;
        }

        protected override bool TryDeclaration(SyntaxObject form)
        {
            if (Shape.HeadName(form) == "define-library" && Imports.HasFamily("mit"))
            {
                EvaluatedUnits.DefineLibrary(State, form);
                return true;
            }

            var specs = Shape.HeadName(form) switch
            {
                "import" => Shape.AtLeast(form, "import-set ...")[1..],
                "use-modules" => GuileModules.ImportSets(form),
                _ => null,
            };
            if (specs is null)
            {
                return false;
            }

            var imports = new ImportParser(State).ParseAll(specs);
            Imports.Add(imports);
            for (var entry = Rib.Newest; entry is not null; entry = entry.Older)
            {
                var name = entry.Name;
                if (entry.Marks is null && imports.Exists(import => import.Names.ContainsKey(name)))
                {
                    entry.Label = null;
                }
            }

            return true;
        }
    }
}
