using System.Runtime.CompilerServices;
using Microsoft.Extensions.Logging;
using Sickle.Compiler.Diagnostics;
using Sickle.Compiler.Expansion;
using Sickle.Compiler.Hosting;
using Sickle.Conditions;
using Sickle.Hosting;
using Sickle.Reading;

namespace Sickle.Compiler.Embedding;

/// <summary>The libraries and the top level behind a <see cref="SchemeEngine"/>.</summary>
internal sealed partial class Engine
{
    private readonly EngineScope scope;
    private readonly LibrarySet libraries;
    private readonly Evaluator evaluator;
    private readonly EvalEnvironment topLevel;
    private readonly ImportPolicy policy = new();
    private readonly ILogger? logger;
    private int scripts;

    public Engine(SchemeEngineOptions options, CodeLoader.Lease lease)
    {
        logger = options.LoggerFactory?.CreateLogger<SchemeEngine>();
        libraries = new LibrarySet(new CompilerOptions { Logger = logger }, isForEval: true) { Policy = policy };
        libraries.Runner.Loader.Lend(lease);
        evaluator = new Evaluator(libraries);
        scope = new EngineScope(options, evaluator);
        libraries.BeforePasses = unit => scope.Confine(unit, libraries);
        try
        {
            var names = (options.Libraries ?? ["(rnrs)"]).Select(ReadName).ToArray();
            topLevel = Checked(() =>
            {
                policy.Listed = options.Libraries is null
                    ? null
                    : [.. names.Select(name => LibraryNames.Parse(name, out _))];
                return EvalEnvironment.Create(Pair.List([.. names.Select(name => name.ToDatum())]), true, libraries);
            });
        }
        catch (Exception failure) when (failure is SchemeException or ExpansionException)
        {
            var cause = (failure as ExpansionException)?.Diagnostic?.Message ?? failure.Message;
            throw new ArgumentException($"A library cannot be imported: {cause}", nameof(options), failure);
        }

        scope.TopLevel = new Value(topLevel);
    }

    /// <summary>A procedure of no arguments that evaluates the text.</summary>
    public Procedure Script(string source)
    {
        List<ReadError> errors = [];
        var forms = SourceReader.ReadAll(source, $"script{Interlocked.Increment(ref scripts)}", errors);
        return errors.Count == 0
            ? scope.Bind(new Script(forms, Compile))
            : throw Failure(errors.Select(InputErrors.FromReader));
    }

    /// <summary>A procedure that is handed to the host takes the engine's ports and limit with it.</summary>
    public Value Export(Value value) =>
        value.Ref is Procedure procedure and not Control.Parameter ? new Value(scope.Bind(procedure)) : value;

    public void Define(Symbol name, Value value) => evaluator.Exclusively(() =>
    {
        topLevel.Define(name, scope.Unbind(value));
        return true;
    });

    private static SyntaxObject ReadName(string text)
    {
        List<ReadError> errors = [];
        return SourceReader.ReadAll(text, "", errors) is [var name] && errors.Count == 0
            ? name
            : throw Violation.Assertion(null, "not a library name, such as (rnrs lists)", text);
    }

    private static SchemeException Failure(IEnumerable<Diagnostic> errors) => new(Condition.Combine(
        default,
        Condition.Simple(ConditionTypes.Violation),
        Condition.Simple(ConditionTypes.Message, string.Join(Environment.NewLine, errors))));

    [LoggerMessage(Level = LogLevel.Warning, Message = "{Diagnostic}")]
    private static partial void Warn(ILogger logger, Diagnostic diagnostic);

    /// <summary>Null for a library, which has nothing to run until it is used.</summary>
    private Procedure? Compile(SyntaxObject form) => Checked(() =>
        Expander.IsLibraryForm(form) ? (policy.Define(libraries, form) ? new StrongBox<Procedure?>() : null)
        : topLevel.Expand(new Value(form), libraries) is { } expression ? new(libraries.Runner.Load(expression))
        : null).Value;

    private T Checked<T>(Func<T?> compile)
        where T : class => evaluator.Exclusively(() =>
    {
        try
        {
            var result = compile();
            var bySeverity = libraries.Diagnostics.Items.ToLookup(diagnostic => diagnostic.Severity);
            foreach (var warning in logger is null ? [] : bySeverity[Severity.Warning])
            {
                Warn(logger!, warning);
            }

            return result ?? throw Failure(bySeverity[Severity.Error]);
        }
        finally
        {
            libraries.ForgetFailures();
        }
    });
}
