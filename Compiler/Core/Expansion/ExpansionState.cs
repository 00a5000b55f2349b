using Sickle.Compiler.Diagnostics;
using Sickle.Compiler.Libraries;
using Sickle.Serialization;

namespace Sickle.Compiler.Expansion;

/// <summary>One expansion of a library, a program or a form given to <c>eval</c>: what all the parts share.</summary>
internal sealed class ExpansionState : RunningExpansion
{
    private readonly Dictionary<GlobalLabel, Meaning?> globals = [];
    private readonly Dictionary<string, ImportTable> libraryImports = [];
    private readonly HashSet<SourceSpan> badNames = [];
    private int depth;
    private int uniqueNames;
    private ulong? sourceFingerprint;

    /// <param name="host">The compilation.</param>
    /// <param name="unit">What is being expanded; null for <c>eval</c>.</param>
    public ExpansionState(IExpanderHost host, UnitId? unit)
    {
        (Host, Unit, Observer) = (host, unit, host.Observer);
        Stage = RunTime = new(isStored: unit is not null);
        Budget = new(host.WorkAllowance);
        Expressions = new(this);
        Variables = new(this);
        Macros = new(this);
        Splices = new(this);
        Unbound = new(this);
    }

    public IExpanderHost Host { get; }

    public UnitId? Unit { get; }

    public IExpansionObserver? Observer { get; }

    public ExpansionBudget Budget { get; }

    /// <summary>Null outside <see cref="Run"/>.</summary>
    public TransformerClock? Clock { get; private set; }

    public ExpressionExpander Expressions { get; }

    public VariableUses Variables { get; }

    public MacroExpander Macros { get; }

    public SplicingForms Splices { get; }

    public UnboundNames Unbound { get; }

    /// <summary>Null until a form of (sickle clr) is used.</summary>
    public Clr.Forms.ClrForms? Clr { get; set; }

    public Stage RunTime { get; }

    /// <summary>Whether each procedure gets a <see cref="LambdaSource"/>.</summary>
    public bool KeepsSource { get; set; }

    public bool IsLibrary => Unit is not null && Unit != UnitId.Program;

    /// <summary>The text of the file that holds the library, if it is one and has a file.</summary>
    public string? LibraryText { get; init; }

    /// <summary>The libraries that are imported inside the body, which the unit depends on too.</summary>
    public List<Import> LocalImports { get; } = [];

    /// <inheritdoc cref="ExpanderSettings.DefinesInOrder"/>
    public bool DefinesInOrder { get; } = ExpanderSettings.DefinesInOrder.Get(Context.Current).IsTrue;

    /// <summary>The stage of the code that is being expanded.</summary>
    public Stage Stage { get; set; }

    /// <summary>Counts abandoned forms too, whether or not they added a diagnostic.</summary>
    public int ErrorCount { get; private set; }

    /// <summary>
    /// Whether a limit was passed. Everything then returns at once, which is quicker than a deep throw.
    /// </summary>
    public bool HasStopped { get; private set; }

    /// <summary>The macro that was used last, which is the one to blame for a runaway.</summary>
    public Symbol? LastMacro { get; set; }

    // An editor needs the end of a file expanded even if a missing import leaves most of its names unbound.
    private int MostErrors => Observer is null ? 100 : 2000;

    /// <summary>Runs the expansion where transformers can find it; null after errors.</summary>
    public T? Run<T>(Func<T?> expand)
        where T : class
    {
        var outer = Current;
        using var clock = new TransformerClock();
        (Current, Clock) = (this, clock);
        try
        {
            var result = expand();
            return ErrorCount == 0 ? result : null;
        }
        catch (ExpansionException failure)
        {
            Report(failure.Diagnostic);
            return null;
        }
        finally
        {
            (Current, Clock) = (outer, null);
        }
    }

    /// <summary>Null notes a failure whose cause has been reported.</summary>
    public void Report(Diagnostic? diagnostic)
    {
        ErrorCount += diagnostic?.Severity == Severity.Warning ? 0 : 1;
        if (diagnostic is null || HasStopped || IsEcho(diagnostic))
        {
            return;
        }

        HasStopped = ErrorCount > MostErrors;
        Host.Diagnostics.Report(HasStopped ? LimitErrors.TooManyErrors(diagnostic.At, MostErrors) : diagnostic);
    }

    /// <summary>Reports that a limit was passed.</summary>
    public void Stop(Diagnostic diagnostic)
    {
        Report(diagnostic);
        HasStopped = true;
    }

    /// <summary>Pays for work on a form; false if the expansion has stopped.</summary>
    public bool Spend(long cost, SyntaxObject form)
    {
        if (!HasStopped && !Budget.TrySpend(cost))
        {
            Stop(LimitErrors.Runaway(form, LastMacro));
        }

        return !HasStopped;
    }

    /// <summary>Goes a level deeper, unless the expansion has stopped. <see cref="Leave"/> follows a success.</summary>
    public bool TryEnter(SyntaxObject form)
    {
        if (depth >= ExpansionBudget.DeepestNesting && !HasStopped)
        {
            Stop(LimitErrors.TooDeep(form, LastMacro, ExpansionBudget.DeepestNesting));
        }

        if (!Spend(ExpansionBudget.FormCost, form))
        {
            return false;
        }

        if (depth++ == 0)
        {
            Clock?.Restart();
        }

        return true;
    }

    public void Leave() => depth--;

    /// <summary>Runs one level of a recursion over a form that has no way to recover from errors.</summary>
    public TResult Nested<TState, TResult>(SyntaxObject form, TState state, Func<TState, TResult> work, TResult stopped)
    {
        if (!TryEnter(form))
        {
            return stopped;
        }

        try
        {
            return StackGuard.IsLow ? StackGuard.OnFreshStack(state, work) : work(state);
        }
        finally
        {
            Leave();
        }
    }

    /// <summary>Null if the label is from a scope that this expansion cannot see.</summary>
    public Meaning? MeaningOf(Label? label)
    {
        if (label is not GlobalLabel global)
        {
            return (label as LocalLabel)?.Meaning;
        }

        if (!globals.TryGetValue(global, out var meaning))
        {
            globals[global] = meaning = Host.ByKey(global.Library)?.Find(global.Key);
        }

        return meaning;
    }

    public void SetMeaning(Label label, Meaning meaning)
    {
        if (label is LocalLabel local)
        {
            local.Meaning = meaning;
        }
        else
        {
            globals[(GlobalLabel)label] = meaning;
        }
    }

    public Call CallPrimitive(SourceSpan at, string name, params ImmutableArray<Expr> arguments) =>
        new(at, new Ref(at, ((VariableMeaning)Host.ByKey(Library.CoreKey)!.Find(name)!).Variable), arguments);

    /// <summary>The datum of a form, checked to be something that an assembly can hold.</summary>
    public Value Literal(SyntaxObject form)
    {
        var datum = form.ToDatum();
        return Stage.IsStored && LiteralWriter.FindUnserializable(datum) is { } culprit
            ? throw new ExpansionException(FormErrors.NotADatum(form, culprit))
            : datum;
    }

    public override Label? FindInLibrary(string libraryKey, Symbol name)
    {
        if (Host.ByKey(libraryKey) is not { } library)
        {
            return null;
        }

        if (library.Find(name.Key) is not null)
        {
            return new GlobalLabel(libraryKey, name.Key);
        }

        if (!libraryImports.TryGetValue(libraryKey, out var imports))
        {
            libraryImports[libraryKey] = imports = new ImportTable();
            var specs = SyntaxObject.From(library.ImportSets).ToList() ?? [];
            imports.Add(new ImportParser(this, isReplay: true).ParseAll(specs));
        }

        return imports.Find(name);
    }

    public override StaticValue? FindStatic(Label label) =>
        MeaningOf(label) is MacroMeaning { Source: null or Const } macro ? macro.Transformer.Ref as StaticValue : null;

    public override Value FindValue(Label? label) =>
        MeaningOf(label) is MacroMeaning macro ? macro.Transformer : Value.False;

    public override MetaVariable? FindMetaVariable(Label label) => (MeaningOf(label) as MetaMeaning)?.Variable;

    public override string? FindSourceText(string path) => Host.SourceText(path);

    public override string? NextUniqueName()
    {
        sourceFingerprint ??=
            LibraryText is null ? null : Fingerprints.Add(Fingerprints.Empty, Unit!.Key + LibraryText);
        return sourceFingerprint is { } sum ? FormattableString.Invariant($"l{sum:x}-{uniqueNames++}") : null;
    }

    // A macro may put one name in several binding forms, each of which would complain of it.
    private bool IsEcho(Diagnostic diagnostic) =>
        diagnostic is { Code: "SCK2002" or "SCK2003" or "SCK3002", At.IsKnown: true } && !badNames.Add(diagnostic.At);
}
