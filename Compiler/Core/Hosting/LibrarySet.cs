using System.Reflection;
using Sickle.Compiler.Clr.Metadata;
using Sickle.Compiler.Diagnostics;
using Sickle.Compiler.Embedding;
using Sickle.Compiler.Expansion;
using Sickle.Compiler.Libraries;
using Sickle.Compiler.Passes;
using Sickle.Compiler.Planning;

namespace Sickle.Compiler.Hosting;

/// <summary>
/// The libraries of one compilation. It finds each when it is first imported, and expands and optimises it.
/// </summary>
internal sealed class LibrarySet : IExpanderHost, ILibraryLinker
{
    private readonly Dictionary<string, SyntaxObject> declared = [];
    private readonly OrderedDictionary<string, SourceLibrary> expanded = [];
    private readonly HashSet<string> failed = [];
    private readonly List<LibraryName> importing = [];
    private readonly Dictionary<string, LibraryName> replacements = [];
    private readonly HashSet<string> ownRoots = [];
    private readonly HashSet<string> foundInRoots = [];
    private readonly CoreLibrary? core;
    private readonly bool isForEval;
    private LibraryLocator locator;
    private PassContext passContext;

    /// <summary>Of the text that the library being expanded is made from.</summary>
    private ulong sourceFingerprint;

    public LibrarySet(CompilerOptions options, bool isForEval)
    {
        (Options, this.isForEval) = (options, isForEval);
        Log = new PhaseLog(options.Logger);
        Sources = new SourceFiles(Diagnostics);
        References = new References(Sources, Diagnostics, this) { StaleIsOutdated = options.StaleIsOutdated };
        Runner = new CodeRunner(this, isForEval);
        locator = new LibraryLocator(
            Sources,
            options.LibraryExtensions.IsDefaultOrEmpty ? LibraryLocator.DefaultExtensions : options.LibraryExtensions);
        locator.Roots.AddRange(options.LibraryRoots);
        locator.Roots.AddRange(
            Environment.GetEnvironmentVariable("SICKLE_PATH")
                ?.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
                ?? []);
        passContext = new PassContext(
            options.Level, Diagnostics, name => core?[name] ?? FindGlobal(Library.CoreKey, name));
        if (options.BuildsStandardLibrary)
        {
            core = new CoreLibrary();
            Finish(core.Expand(), Fingerprints.Add(RuntimeIdentity, options.StandardSource));
        }
        else
        {
            References.AddLoaded(Assembly.Load(LinkedLibrary.StandardAssembly));
        }
    }

    public CompilerOptions Options { get; }

    /// <summary>Under <c>eval</c>, a program may change it as it goes.</summary>
    public OptimizationLevel Level
    {
        get => passContext.Level;
        set => passContext = passContext with { Level = value };
    }

    public DiagnosticBag Diagnostics { get; } = new();

    public IExpansionObserver? Observer => Options.Observer;

    public PhaseLog Log { get; }

    public SourceFiles Sources { get; }

    /// <summary>Whether the code being linked was put off earlier, when no profile was asked for.</summary>
    public bool IsCatchingUp { get; set; }

    public References References { get; }

    public CodeRunner Runner { get; }

    public Repl.LibraryReloader Reloader => field ??= new(this);

    /// <summary>Set in an engine.</summary>
    public ImportPolicy? Policy { get; init; }

    /// <summary>Set where a running program has a say in finding libraries.</summary>
    public Objects.LibraryFinder? Finder { get; set; }

    /// <summary>Rewrites each unit before it is optimised.</summary>
    public Func<Unit, Unit>? BeforePasses { get; set; }

    public TypeCatalog ClrTypes =>
        field ??= new([.. ForeignFiles.Of(References), .. isForEval ? ForeignFiles.OfProcess() : []]);

    /// <summary>Called after each pass on each unit.</summary>
    public Action<string, Unit>? AfterPass { get; set; }

    /// <summary>Each after the ones that it imports.</summary>
    public IReadOnlyList<SourceLibrary> SourceLibraries => expanded.Values;

    public IEnumerable<Library> KnownLibraries =>
        References.Libraries.Concat<Library>(expanded.Values).Where(library => !library.Name.IsInternal);

    /// <summary>Adds a folder of the user's own input.</summary>
    public void AddRoot(string folder)
    {
        ownRoots.Add(folder);
        if (!locator.Roots.Contains(folder))
        {
            locator.Roots.Add(folder);
        }
    }

    /// <summary>Replaces the roots and the extensions.</summary>
    public void SearchIn(IEnumerable<string> roots, ImmutableArray<string> extensions)
    {
        locator = new LibraryLocator(Sources, extensions);
        locator.Roots.AddRange(roots);
    }

    public void AddReferences(IEnumerable<string> paths)
    {
        References.AddFiles(paths);
        References.Outdated.ForEach(file => DeclareSourcesOf(file));
    }

    /// <summary>Declares the libraries of an assembly from the source that is embedded in it.</summary>
    public List<LibraryName> DeclareSourcesOf(LibraryFile file)
    {
        var paired = file.Sources
            .Select(source => (Path: Path.Join(file.Path, source.Path), Portable: source.Path, source.Text))
            .ToList();
        paired.ForEach(source => Sources.Embed(source.Path, source.Text));
        return
        [
            .. paired.SelectMany(source =>
                Declare(Sources.Read(source.Path, source.Portable, InputErrors.Whole(file.Path)) ?? []))
        ];
    }

    /// <summary>Notes the library forms among these, to be expanded when they are imported.</summary>
    public List<LibraryName> Declare(IEnumerable<SyntaxObject> forms)
    {
        List<LibraryName> names = [];
        foreach (var form in forms.Where(form => Expander.IsLibraryForm(form) && SrfiAlias.TargetOf(form) is null))
        {
            if (Expander.NameOf(form) is not { } name)
            {
                // This reports what is wrong with the name.
                Expander.ExpandLibrary(form, this);
                continue;
            }

            names.Add(name);
            if (!declared.TryAdd(name.Key, form) && declared[name.Key].Span != form.Span)
            {
                Diagnostics.Report(
                    InputErrors.DuplicateLibrary(form.Span, name, $"in '{declared[name.Key].Span.File}'"));
            }
        }

        return names;
    }

    public SourceSpan DeclarationOf(LibraryName name) => declared[name.Key].Span;

    public SyntaxObject? FormOf(LibraryName name) => declared.GetValueOrDefault(name.Key);

    /// <summary>What an import of the name would give, if that is loaded.</summary>
    public LinkedLibrary? Current(LibraryName name) => ByKey(replacements.GetValueOrDefault(name.Key, name).Key);

    /// <summary>The name that a library was defined by, even if it replaced another.</summary>
    public LibraryName PublicName(LibraryName name) =>
        name.Parts is [.. var own, ['#', ..]] && replacements.ContainsKey(new LibraryName(own).Key) ? new(own) : name;

    public Library? Import(LibraryName name, SourceSpan at)
    {
        if (name.IsInternal && !Options.IsPartOfSickle)
        {
            return Refuse(InputErrors.InternalLibrary(at, name));
        }

        if (Policy is not null)
        {
            if (!Policy.Allows(name, importing.LastOrDefault()))
            {
                return Refuse(EngineErrors.NotImportable(at, name));
            }

            if (!declared.ContainsKey(name.Key))
            {
                ApplicationLibraries.LoadIfMissing(this, name);
            }
        }

        if (!Reloader.Refresh(name, at))
        {
            return null;
        }

        if (Current(name) is null && !declared.ContainsKey(name.Key))
        {
            Finder?.Find(name, at);
        }

        if (SshLibraries.Include(name) && !Options.NeedsSshReference && !IsTaken(name))
        {
            SshLibraries.AddTo(References, isForEval);
        }

        if (Current(name) is { } known)
        {
            return known;
        }

        if (importing.Contains(name))
        {
            return Refuse(InputErrors.ImportCycle(at, importing.SkipWhile(other => !other.Equals(name)).Append(name)));
        }

        if (failed.Contains(name.Key) || (declared.GetValueOrDefault(name.Key) ?? Locate(name, at)) is not { } form)
        {
            return null;
        }

        importing.Add(name);
        try
        {
            var library = StackGuard.IsLow ? StackGuard.OnFreshStack(form, Compile) : Compile(form);
            _ = library is null && failed.Add(name.Key);
            return library;
        }
        finally
        {
            importing.Remove(name);
        }
    }

    /// <summary>A second library of one name gets a longer name, so that users of the first keep it.</summary>
    public bool DefineLibrary(SyntaxObject form)
    {
        if (Policy is not null)
        {
            return Policy.Define(this, form);
        }

        if (Expander.NameOf(form) is not { } name)
        {
            // This reports what is wrong with the name.
            return Expander.ExpandLibrary(form, this) is not null;
        }

        Reloader.NoteForm(name, form);
        form = ByKey(name.Key) is null ? form : LibraryNames.Extend(form, $"#{expanded.Count}");
        var actual = Expander.NameOf(form)!;
        declared[actual.Key] = form;
        if (Import(actual, form.Span) is null)
        {
            return false;
        }

        replacements[name.Key] = actual;
        return true;
    }

    public Procedure LoadProgram(ExpandedUnit program) =>
        Runner.Load(Link(BodyOf(program), isLibrary: false, program.Imports));

    public string LocateInclude(string path, SourceSpan at)
    {
        if (Policy is not null || Sources.Exists(SourceFiles.Beside(at.File, path)))
        {
            return path;
        }

        var folders = Pair.ToArray(default, Sickle.Hosting.CompilerSettings.SourceDirectories.Get(Context.Current));
        var found = folders.Select(folder => $"{folder.Ref}").Concat(locator.Roots)
            .Select(folder => Path.Combine(folder, path)).FirstOrDefault(Sources.Exists);
        return found is null ? path : Path.GetRelativePath(SourceFiles.Beside(at.File, "."), found);
    }

    public bool IsBorrowed(string path) => foundInRoots.Contains(path) && !ownRoots.Any(root =>
        Path.GetFullPath(Path.Join(root, Sources[path]!.PortablePath)) == Path.GetFullPath(path));

    public string? SourceText(string path) => Sources[path]?.Text;

    /// <summary>Lets a later import try a library again, as it may have been mended.</summary>
    public void ForgetFailures()
    {
        foreach (var key in failed)
        {
            declared.Remove(key);
        }

        failed.Clear();
        Diagnostics.Clear();
    }

    public void Undeclare(LibraryName name) => declared.Remove(name.Key);

    public bool Exists(LibraryName name) => Policy?.Allows(name, importing.LastOrDefault()) != false
        && (IsTaken(name)
            || (SshLibraries.Include(name) && !Options.NeedsSshReference && SshLibraries.Location is not null));

    public bool IsTaken(LibraryName name) =>
        ByKey(name.Key) is not null || declared.ContainsKey(name.Key) || locator.Find(name) is not null;

    public LinkedLibrary? ByKey(string key) => expanded.GetValueOrDefault(key) ?? (LinkedLibrary?)References[key];

    Library? IExpanderHost.ByKey(string key) => ByKey(key);

    public Global FindGlobal(string library, string key) =>
        (Global)((VariableMeaning)ByKey(library)!.Find(key)!).Variable;

    public Value Evaluate(Expr expression) => TransformerClock.Call(Runner.LoadTransformer(expression));

    /// <summary>What <see cref="Link"/> does besides optimising, for code that is interpreted.</summary>
    public Expr Examine(Expr expression)
    {
        var unit = new Unit(CodeRunner.ExpressionUnit, [new TopForm(null, expression)]);
        return WarnArgumentCounts.Run(BeforePasses?.Invoke(unit) ?? unit, passContext).Forms[0].Value;
    }

    public Value Run(LibraryFile file, UnitId unit) => TransformerClock.Call(Runner.Load(file, unit));

    public IReadOnlyList<SyntaxObject>? Include(string path, SourceSpan at, bool foldCase)
    {
        if (Policy?.Restricts(importing.LastOrDefault()) == true)
        {
            Diagnostics.Report(EngineErrors.NotIncludable(at, path));
            return null;
        }

        var forms = Sources.Include(path, at, foldCase);
        Reloader.NoteFile(importing.LastOrDefault(), SourceFiles.Beside(at.File, path));
        sourceFingerprint = Fingerprints.Add(sourceFingerprint, Sources[SourceFiles.Beside(at.File, path)]?.Text ?? "");
        return forms;
    }

    /// <summary>
    /// Optimises a unit. A user's library that it imports for run time is started even if nothing of it is used.
    /// </summary>
    public LinkedUnit Link(Unit unit, bool isLibrary, IEnumerable<(Library Library, bool ForRunTime)> imports)
    {
        CodeLimits.CheckExpanded(unit);
        if (!IsCatchingUp && Measurement.Instrumentation.IsOn)
        {
            unit = CountExecutions.Run(unit, passContext, Sources);
        }

        var plan = new UnitPlan(Pipeline.Run(BeforePasses?.Invoke(unit) ?? unit, passContext, AfterPass), isLibrary);
        CodeLimits.CheckPlanned(plan);
        var imported = imports.Where(import =>
            import is { ForRunTime: true, Library: LinkedLibrary { IsBuiltIn: false } });
        var required = imported.Select(import => new UnitId(import.Library.Name.Key)).Union(plan.Uses);
        return new LinkedUnit(plan, [.. required.Where(id => ByKey(id.Key)!.NeedsStart)])
        {
            IsUnchecked = Level == OptimizationLevel.Unchecked,
            MayEvaluate = unit.Forms.Any(form => form.Value.Contains(ReachesCompiler)),
        };
    }

    /// <summary>The pass that keeps inspector information for code expanded in an environment.</summary>
    public Passes.Inspection.NoteCalls NoteCallsIn(Value environment) =>
        new(passContext, environment, global => ByKey(global.Home.Key) is { IsBuiltIn: true });

    /// <summary>Whether it names <c>eval</c>, its kin, or any variable of a library that uses them.</summary>
    public bool ReachesCompiler(Expr expr) => expr is Ref { Variable: Global global }
        && (global.Known.Primitive?.Methods[0].Has(Traits.Evaluates) ?? ByKey(global.Home.Key)?.MayEvaluate == true);

    /// <summary>An expression after the passes that leave it readable as Scheme.</summary>
    public Expr Simplified(Expr expression) => Pipeline.Passes
        .Take(1 + Pipeline.Passes.TakeWhile(pass => pass.Name != nameof(Simplify)).Count())
        .Aggregate(new Unit(UnitId.Program, [new(null, expression)]), (unit, pass) => pass.Run(unit, passContext))
        .Forms[^1].Value;

    /// <summary>
    /// Compiled code calls the runtime's internals and trusts this compiler's analyses, so both are fingerprinted.
    /// </summary>
    private static ulong RuntimeIdentity => Fingerprints.Add(
        Fingerprints.Empty, $"{typeof(Value).Module.ModuleVersionId}{typeof(LibrarySet).Module.ModuleVersionId}");

    private Library? Refuse(Diagnostic diagnostic)
    {
        Diagnostics.Report(diagnostic);
        return null;
    }

    private SyntaxObject? Locate(LibraryName name, SourceSpan at, bool followsAlias = true)
    {
        if (locator.Find(name) is not var (path, portablePath))
        {
            var hint = SshLibraries.Include(name) ? "reference the package Sickle.Ssh"
                : Similar(name) is { } meant ? $"did you mean {meant}?"
                : locator.DescribeSearch(name);
            Refuse(InputErrors.LibraryNotFound(at, name, hint));
        }
        else if (Log.Time("read", path, () => Sources.Read(path, portablePath, at)) is { } forms
            && Declare(forms) is var found && !found.Contains(name))
        {
            if (followsAlias && forms.Select(SrfiAlias.TargetOf).FirstOrDefault(name.Equals) is { } target)
            {
                return Locate(target, at, followsAlias: false);
            }

            Refuse(InputErrors.WrongLibrary(at, name, path, found));
        }
        else if (Sources[path] is not null)
        {
            foundInRoots.Add(path);
        }

        return declared.GetValueOrDefault(name.Key);
    }

    // One SRFI's number is near another's, but is no misspelling of it.
    private string? Similar(LibraryName name) => name.Parts[0] == "srfi"
        ? null
        : NearestName.Find(name.Key, KnownLibraries.Select(library => library.Name.Key).Concat(declared.Keys))
            ?? locator.FindSimilar(name)?.ToString();

    private SourceLibrary? Compile(SyntaxObject form)
    {
        Reloader.NoteStart(importing[^1], form.Span.File);
        var outer = sourceFingerprint;
        sourceFingerprint = Fingerprints.Add(Fingerprints.Empty, Sources[form.Span.File]?.Text ?? "");
        try
        {
            return Log.Time("expand", importing[^1].ToString(), () => Expander.ExpandLibrary(form, this)) is { } unit
                ? Finish(unit, sourceFingerprint)
                : null;
        }
        catch (ExpansionException tooLarge)
        {
            Diagnostics.Report(tooLarge.Diagnostic!);
            return null;
        }
        finally
        {
            sourceFingerprint = outer;
        }
    }

    private Unit BodyOf(ExpandedUnit unit) => unit.KeepsForms
        ? NoteCallsIn(Sickle.Hosting.CompilerSettings.InteractionEnvironment.Get(Context.Current)).Run(unit.Body)
        : unit.Body;

    private SourceLibrary Finish(ExpandedUnit unit, ulong ownFingerprint)
    {
        var code = Log.Time("optimise", unit.Name!.ToString(), () => Link(BodyOf(unit), isLibrary: true, unit.Imports));
        var fingerprint = unit.Imports.Select(import => ((LinkedLibrary)import.Library).Fingerprint)
            .Append((ulong)Options.Level).Aggregate(ownFingerprint, Fingerprints.Add);
        return expanded[unit.Name.Key] = new SourceLibrary(unit, code, Options.BuildsStandardLibrary, fingerprint);
    }
}
