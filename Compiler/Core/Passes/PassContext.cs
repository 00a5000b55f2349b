using Sickle.Compiler.Diagnostics;

namespace Sickle.Compiler.Passes;

internal enum OptimizationLevel
{
    /// <summary>-O0: every variable and call stays, for debuggers.</summary>
    Debug = 0,

    /// <summary>-O2: optimised, with all checks.</summary>
    Safe = 2,

    /// <summary>-O3: argument types are trusted.</summary>
    Unchecked = 3,
}

/// <summary>What passes need besides the code.</summary>
/// <param name="Level">How far to go.</param>
/// <param name="Diagnostics">Where warnings go.</param>
/// <param name="CoreVariable">The variable of the primitive with a name.</param>
internal sealed record PassContext(
    OptimizationLevel Level, DiagnosticBag Diagnostics, Func<string, Global> CoreVariable)
{
    public PrimCall Primitive(SourceSpan at, string name, params ImmutableArray<Expr> arguments) => new(
        at,
        CoreVariable(name).Known.Primitive?.For(arguments.Length)
            ?? throw new UnreachableException($"no primitive {name}"),
        arguments);
}
