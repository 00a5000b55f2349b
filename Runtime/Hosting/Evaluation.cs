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
    Value MakeEnvironment(Value importSets, bool isMutable);

    /// <summary>A procedure of no arguments, so that the datum runs in the caller's continuation.</summary>
    Procedure Compile(Value datum, Value environment);
}

/// <summary>The primitives behind <c>eval</c>, which load the compiler on demand.</summary>
internal static class Evaluation
{
    private static readonly Lazy<IEvaluator?> Loaded = new(() =>
        Type.GetType("Sickle.Compiler.Hosting.Evaluator, Sickle.Compiler") is { } type ? (IEvaluator?)Activator.CreateInstance(type) : null);

    private static IEvaluator Evaluator =>
        Loaded.Value ?? throw Violation.Restriction("eval", "needs the compiler; add the package Sickle.Compiler to the application");

    [Primitive("$make-environment")]
    public static Value MakeEnvironment(Value importSets, bool isMutable) => Evaluator.MakeEnvironment(importSets, isMutable);

    [Primitive("$compile")]
    public static Procedure Compile(Value datum, Value environment) => Evaluator.Compile(datum, environment);
}
