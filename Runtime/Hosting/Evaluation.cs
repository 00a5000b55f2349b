using Sickle.Control;

namespace Sickle.Hosting;

/// <summary>Where <c>eval</c> looks for libraries that the process has not loaded. Read at the first use.</summary>
internal static class EvalSettings
{
    public static string[] LibraryRoots { get; set; } = [];

    public static string[] LibraryExtensions { get; set; } = [];

    public static string[] References { get; set; } = [];
}

internal interface IEvaluator
{
    IEnvironments Environments { get; }

    ILoadedLibraries Libraries { get; }

    IObjectFiles ObjectFiles { get; }

    Value MakeEnvironment(Value importSets, bool isMutable);

    /// <summary>A procedure of no arguments, so that the datum runs in the caller's continuation.</summary>
    Procedure Compile(Value datum, Value environment);
}

/// <summary>The primitives behind <c>eval</c>, which load the compiler on demand.</summary>
internal static class Evaluation
{
    /// <summary>Bound while a <c>SchemeEngine</c>'s code runs.</summary>
    public static readonly Parameter EngineEvaluator = new(null, Value.False, null);

    /// <inheritdoc cref="EngineEvaluator"/>
    public static readonly Parameter EngineTopLevel = new(null, Value.False, null);

    private static readonly Lazy<IEvaluator?> Loaded = new(() =>
        Type.GetType("Sickle.Compiler.Hosting.Evaluator, Sickle.Compiler") is { } type
            ? (IEvaluator?)Activator.CreateInstance(type)
            : null);

    public static IEvaluator Evaluator => EngineEvaluator.Get(Context.Current).Ref as IEvaluator
        ?? Loaded.Value
        ?? throw Violation.Restriction(
            "eval", "needs the compiler; add the package Sickle.Compiler to the application");

    [Primitive("$make-environment", Traits.Evaluates)]
    public static Value MakeEnvironment(Value importSets, bool isMutable) =>
        Evaluator.MakeEnvironment(importSets, isMutable);

    [Primitive("$engine-top-level")]
    public static Value TopLevel(Context context) => EngineTopLevel.Get(context);

    [Primitive("$compile", Traits.Evaluates)]
    public static Procedure Compile(Value datum, Value environment) => Evaluator.Compile(datum, environment);
}
