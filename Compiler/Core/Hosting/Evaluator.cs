using Sickle.Compiler.Diagnostics;
using Sickle.Compiler.Expansion;
using Sickle.Compiler.Hosting.Objects;
using Sickle.Compiler.Passes;
using Sickle.Conditions;
using Sickle.Debugging;
using Sickle.Hosting;
using Sickle.Measurement;

namespace Sickle.Compiler.Hosting;

/// <summary>The compiler behind <c>eval</c>. The runtime makes one, by name, when a program first needs it.</summary>
internal sealed class Evaluator : IEvaluator
{
    private readonly Lock gate = new();
    private readonly LibrarySet libraries;
    private readonly TopLevelCode code;
    private readonly ObjectFiles objects;
    private readonly HashSet<string?> seenAssemblies = [];
    private EvalEnvironment? defaultEnvironment;
    private Repl.UserTopLevel? user;

    public Evaluator()
    {
        libraries = new LibrarySet(
            new CompilerOptions
            {
                LibraryRoots = [.. EvalSettings.LibraryRoots],
                LibraryExtensions = [.. EvalSettings.LibraryExtensions],
            },
            isForEval: true);
        code = new TopLevelCode(this, libraries);
        objects = new ObjectFiles(this, libraries);
        libraries.Finder = objects.Finder;
        AddRunningLibraries();
        libraries.AddReferences(EvalSettings.References);
    }

    public Evaluator(LibrarySet libraries)
    {
        this.libraries = libraries;
        code = new TopLevelCode(this, libraries);
        objects = new ObjectFiles(this, libraries);
    }

    public IEnvironments Environments => field ??= new Environments(this, libraries);

    public ILoadedLibraries Libraries => field ??= new LoadedLibraries(this, libraries, objects);

    /// <summary>An object file would get round an engine's list of libraries.</summary>
    public IObjectFiles ObjectFiles => libraries.Policy is null
        ? objects
        : throw Violation.Restriction(null, "an engine's scripts cannot make or load object files");

    /// <summary>Runs work that uses the libraries, which serve one thread at a time.</summary>
    public T Exclusively<T>(Func<T> work) => Locked(() =>
    {
        AddRunningLibraries();
        FollowOptimizeLevel();
        return work();
    });

    /// <summary>As <see cref="Exclusively"/>, for work that imports nothing.</summary>
    public T Locked<T>(Func<T> work)
    {
        // A deep expansion goes on in another thread, while the one that holds the lock waits for it.
        if (RunningExpansion.Current is ExpansionState { Clock: not null } running && running.Host == libraries)
        {
            return work();
        }

        lock (gate)
        {
            return work();
        }
    }

    public Value MakeEnvironment(Value importSets, bool isMutable) => Exclusively(() =>
        new Value(Checked("environment", importSets, () => EvalEnvironment.Create(importSets, isMutable, libraries))));

    public Procedure Compile(Value datum, Value environment) => Locked(() =>
    {
        var scope = Resolve(environment);
        var isInspected = DebugSettings.KeepsInformation(Context.Current) && !Instrumentation.IsOn;
        var expression = scope == user?.Scope
            ? user.Expand(datum, () => Expand("eval", datum, scope, isInspected))
            : Expand("eval", datum, scope, isInspected);
        return WithinLimits(() => code.Load(expression, isInspected ? libraries.NoteCallsIn(new Value(scope)) : null));
    });

    /// <summary>The environment that a value is, or stands for.</summary>
    public EvalEnvironment Resolve(Value environment) => environment.Ref switch
    {
        EvalEnvironment real => real,
        DefaultEnvironment => Evaluation.EngineTopLevel.Get(Context.Current).Ref as EvalEnvironment
            ?? (defaultEnvironment ??= MakeDefaultEnvironment()),
        Sickle.Repl.UserEnvironment => Evaluation.EngineTopLevel.Get(Context.Current).Ref as EvalEnvironment
            ?? (user ??= new(this, libraries)).Scope,
        _ => throw Violation.WrongType("eval", environment, "an environment"),
    };

    public Expr Expand(string who, Value datum, EvalEnvironment scope, bool keepsForms = false)
    {
        FollowOptimizeLevel();
        return Checked(who, datum, () => scope.Expand(datum, libraries, keepsForms));
    }

    public static T WithinLimits<T>(Func<T> generate)
    {
        try
        {
            return generate();
        }
        catch (ExpansionException tooLarge)
        {
            throw Violation.Restriction("eval", tooLarge.Diagnostic!.Message);
        }
    }

    /// <summary>An engine's scripts keep their checks, whatever the process has asked for.</summary>
    private void FollowOptimizeLevel() => libraries.Level =
        libraries.Policy is null && CompilerSettings.IsUnchecked ? OptimizationLevel.Unchecked : OptimizationLevel.Safe;

    private EvalEnvironment MakeDefaultEnvironment()
    {
        var imports = Pair.List(Pair.List(Symbol.Named("chezscheme")));
        var environment = (EvalEnvironment)MakeEnvironment(imports, isMutable: true).Ref!;
        environment.AssignmentDefines = true;
        return environment;
    }

    /// <summary>A library that the program has is used as it is, so that evaluated code shares its state.</summary>
    private void AddRunningLibraries()
    {
        foreach (var assembly in AppDomain.CurrentDomain.GetAssemblies())
        {
            if (!assembly.IsCollectible && seenAssemblies.Add(assembly.FullName)
                && assembly.FullName?.StartsWith(ObjectImage.AssemblyPrefix, StringComparison.Ordinal) != true)
            {
                libraries.References.AddLoaded(assembly);
            }
        }
    }

    /// <summary>Raises the first error of an expansion that gives null.</summary>
    public T Checked<T>(string who, Value form, Func<T?> expand)
        where T : class => Checked(libraries, who, form, expand);

    /// <summary>The same, for another set of libraries.</summary>
    public static T Checked<T>(LibrarySet libraries, string who, Value form, Func<T?> expand)
        where T : class
    {
        var before = libraries.Diagnostics.Items.Count;
        var result = expand();
        var error = libraries.Diagnostics.Items.Skip(before).FirstOrDefault(found => found.Severity == Severity.Error);
        libraries.ForgetFailures();
        if (result is not null)
        {
            return result;
        }

        var message = error is null ? "a library that it imports has errors"
            : error.At.IsKnown ? error.ToString()
            : error.Hint is null ? error.Message
            : $"{error.Message}; {error.Hint}";
        var kind = error is null ? ConditionTypes.Syntax : ConditionTypes.QuotedSyntax;
        throw error?.Payload is { } payload
            ? new SchemeException(Placed(payload, error.At))
            : Violation.Of(Condition.Simple(kind, form, Value.False), who, message);
    }

    /// <summary>A syntax error in a file starts its message with the place.</summary>
    private static Value Placed(Value payload, SourceSpan at)
    {
        if (!at.IsKnown || Condition.Find(payload, ConditionTypes.Syntax) is null
            || Condition.Find(payload, ConditionTypes.Message) is not { } message)
        {
            return payload;
        }

        var text = FormattableString.Invariant($"{at.File}({at.Line},{at.Column}): {message[0].Ref}");
        return Condition.Combine(default, Condition.Simple(ConditionTypes.Message, SchemeString.Of(text)), payload);
    }
}
