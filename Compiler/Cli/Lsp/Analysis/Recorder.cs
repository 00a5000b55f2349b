using Sickle.Compiler.Diagnostics;
using Sickle.Compiler.Expansion;
using Sickle.Compiler.Ir;
using Sickle.Compiler.Libraries;
using Sickle.Syntax;

namespace Sickle.Tool.Lsp.Analysis;

/// <summary>
/// Notes the context of each form in one file, and where each name in any file is bound. Names are resolved only
/// afterwards, since resolving one counts as a use of its import.
/// </summary>
/// <param name="request">The file, and the macro uses to pass over.</param>
/// <param name="announce">Told when a macro's code may start to run, and with null when that is over.</param>
internal sealed class Recorder(Request request, Action<MacroUse?> announce) : IExpansionObserver
{
    private readonly Dictionary<string, ExpansionState> units = [];
    private readonly Dictionary<SourceSpan, Problem> runaways = request.Runaways
        .DistinctBy(runaway => runaway.Problem.At)
        .ToDictionary(runaway => runaway.Problem.At.ToSpan(), runaway => runaway.Problem);

    private ExpansionState? latest;
    private bool isRunning;

    /// <summary>Each form of the file with its lexical context.</summary>
    public Dictionary<SourceSpan, SyntaxObject> Forms { get; } = [];

    /// <summary>The identifier that each binding has in the source.</summary>
    public Dictionary<Label, SyntaxObject> Binders { get; } = [];

    public Dictionary<Meaning, Expr> Values { get; } = [];

    /// <summary>The uses of the pattern variables of <c>syntax-rules</c>, and the variables themselves.</summary>
    public Dictionary<SourceSpan, SyntaxObject> PatternVariables { get; } = [];

    /// <summary>The file's libraries and its program.</summary>
    public List<(TopLevelRib Scope, UnitDeclarations Declarations)> Units { get; } = [];

    /// <summary>The file's failed imports, each with the number of diagnostics up to then.</summary>
    public List<(SourceSpan At, int Diagnostics)> FailedImports { get; } = [];

    public DiagnosticBag? Diagnostics { get; set; }

    public MacroUse? LastRun { get; private set; }

    public Meaning? MeaningOf(Label label) =>
        (label is GlobalLabel global ? units.GetValueOrDefault(global.Library) ?? latest : latest)?.MeaningOf(label);

    public void Entered(ExpansionState state, TopLevelRib scope, UnitDeclarations declarations)
    {
        units[state.Unit!.Key] = latest = state;
        if (declarations.Imports.Concat(declarations.Body).Any(form => form.Span.File == request.File))
        {
            Units.Add((scope, declarations));
        }
    }

    public void ImportFailed(SyntaxObject spec)
    {
        if (spec.Span.File == request.File)
        {
            FailedImports.Add((spec.Span, Diagnostics!.Items.Count));
        }
    }

    public void Saw(SyntaxObject form)
    {
        if (isRunning)
        {
            isRunning = false;
            announce(null);
        }

        Note(form);
        if (form.Head is { IsIdentifier: true } head)
        {
            Note(head);
        }

        RefuseRunaway(form);
    }

    public void Bound(SyntaxObject name, Label label)
    {
        if (name.Wrap?.Marks is null && name.Span.IsKnown)
        {
            Binders.TryAdd(label, name);
        }
    }

    public void Initialized(Meaning? variable, Expr value)
    {
        if (variable is not null)
        {
            Values.TryAdd(variable, value);
        }
    }

    public void Substituted(SyntaxObject name, SyntaxObject patternVariable)
    {
        if (name.Span.File == request.File && patternVariable.Span.File == request.File)
        {
            PatternVariables[name.Span] = PatternVariables[patternVariable.Span] = patternVariable;
        }
    }

    public void Running(SyntaxObject keyword, SyntaxObject use)
    {
        if (keyword.Name is not { } name || IsBuiltIn(keyword))
        {
            return;
        }

        RefuseRunaway(use);
        if (Array.Exists(request.Runaways, runaway => runaway.Keyword == name.Name))
        {
            throw new ExpansionException(null);
        }

        isRunning = true;
        announce(LastRun = new MacroUse(name.Name, Place.Of(use.Span)));
    }

    private bool IsBuiltIn(SyntaxObject keyword) => keyword.Resolve() is GlobalLabel label
        && latest?.Host.ByKey(label.Library) is LinkedLibrary { IsBuiltIn: true };

    private void Note(SyntaxObject form)
    {
        if (form.Wrap?.Marks is null && form.Span.File == request.File)
        {
            Forms.TryAdd(form.Span, form);
        }
    }

    private void RefuseRunaway(SyntaxObject form)
    {
        if (runaways.Count > 0 && runaways.TryGetValue(form.Span, out var problem))
        {
            throw new ExpansionException(new Diagnostic(problem.Code, Severity.Error, form.Span, problem.Message));
        }
    }
}
