using Sickle.Compiler.Diagnostics;
using Sickle.Compiler.Expansion;
using Sickle.Conditions;
using Sickle.Hosting;

namespace Sickle.Compiler.Hosting;

/// <summary>The compiler behind <c>eval</c>. The runtime makes one, by name, when a program first needs it.</summary>
internal sealed class Evaluator : IEvaluator
{
    private readonly Lock gate = new();
    private readonly LibrarySet libraries;
    private readonly SharedCode code;
    private readonly HashSet<string?> seenAssemblies = [];

    public Evaluator()
    {
        libraries = new LibrarySet(
            new CompilerOptions { LibraryRoots = [.. EvalSettings.LibraryRoots], LibraryExtensions = [.. EvalSettings.LibraryExtensions] },
            isForEval: true);
        code = new SharedCode(libraries.Runner);
        AddRunningLibraries();
        libraries.AddReferences(EvalSettings.References);
    }

    public Evaluator(LibrarySet libraries)
    {
        this.libraries = libraries;
        code = new SharedCode(libraries.Runner);
    }

    /// <summary>Runs work that uses the libraries, which serve one thread at a time.</summary>
    public T Exclusively<T>(Func<T> work)
    {
        lock (gate)
        {
            AddRunningLibraries();
            return work();
        }
    }

    public Value MakeEnvironment(Value importSets, bool isMutable)
    {
        lock (gate)
        {
            AddRunningLibraries();
            return new Value(Checked("environment", importSets, () => EvalEnvironment.Create(importSets, isMutable, libraries)));
        }
    }

    public Procedure Compile(Value datum, Value environment)
    {
        var scope = environment.Ref as EvalEnvironment ?? throw Violation.WrongType("eval", environment, "an environment");
        lock (gate)
        {
            var expression = Checked("eval", datum, () => scope.Expand(datum, libraries));
            try
            {
                return expression is Const constant ? new Constant(constant.Value) : code.Load(expression);
            }
            catch (ExpansionException tooLarge)
            {
                throw Violation.Restriction("eval", tooLarge.Diagnostic!.Message);
            }
        }
    }

    /// <summary>A library that the program has is used as it is, so that evaluated code shares its state.</summary>
    private void AddRunningLibraries()
    {
        foreach (var assembly in AppDomain.CurrentDomain.GetAssemblies())
        {
            if (!assembly.IsCollectible && seenAssemblies.Add(assembly.FullName))
            {
                libraries.References.AddLoaded(assembly);
            }
        }
    }

    private T Checked<T>(string who, Value form, Func<T?> expand)
        where T : class
    {
        var before = libraries.Diagnostics.Items.Count;
        var result = expand();
        var error = libraries.Diagnostics.Items.Skip(before).FirstOrDefault(diagnostic => diagnostic.Severity == Severity.Error);
        libraries.ForgetFailures();
        if (result is not null)
        {
            return result;
        }

        var message = error is null ? "a library that it imports has errors"
            : error.At.IsKnown ? error.ToString()
            : error.Hint is null ? error.Message
            : $"{error.Message}; {error.Hint}";
        throw error?.Payload is { } payload
            ? new SchemeException(payload)
            : Violation.Of(Condition.Simple(ConditionTypes.Syntax, form, Value.False), who, message);
    }

    private sealed class Constant(Value value) : Procedure
    {
        internal override Value Invoke0(Context context) => value;
    }
}
