namespace Sickle.Compiler.Passes;

/// <summary>A rewriting of a unit.</summary>
/// <param name="Name">What <c>sickle expand --after</c> calls it.</param>
/// <param name="Run">The rewriting.</param>
/// <param name="Removes">The nodes that may not appear from here on.</param>
internal sealed record Pass(string Name, Func<Unit, PassContext, Unit> Run, Func<Expr, bool>? Removes = null);

/// <summary>The passes, in order.</summary>
internal static class Pipeline
{
    public static ImmutableArray<Pass> Passes { get; } =
    [
        new(nameof(WarnArgumentCounts), WarnArgumentCounts.Run),
        new(nameof(CheckEarlyReferences), CheckEarlyReferences.Run),
        new(nameof(FixLetrec), (unit, _) => unit.MapForms(FixLetrec.Run), expr => expr is Letrec),
        new(nameof(Simplify), Simplify.Run, Simplify.Removes),
        new(nameof(SplitLargeBodies), SplitLargeBodies.Run),
        new(nameof(RecoverLoops), RecoverLoops.Run),
        new(nameof(RecoverEscapes), RecoverEscapes.Run),
        new(nameof(LoopSelfCalls), (unit, _) => LoopSelfCalls.Run(unit)),
        new(nameof(BoxAssigned), BoxAssigned.Run),
        new(nameof(RecoverTypes), RecoverTypes.Run),
    ];

    /// <summary>Checks the IR after each pass. The tests and the build of the standard library turn it on.</summary>
    public static bool Verifies { get; set; } = Environment.GetEnvironmentVariable("SICKLE_VERIFY") == "1";

    public static Unit Run(Unit unit, PassContext context, Action<string, Unit>? afterPass = null)
    {
        for (var i = 0; i < Passes.Length; i++)
        {
            unit = Passes[i].Run(unit, context);
            if (Verifies)
            {
                var done = Passes[..(i + 1)];
                IrVerifier.Verify(unit, Passes[i].Name, expr => done.Any(pass => pass.Removes?.Invoke(expr) == true));
            }

            afterPass?.Invoke(Passes[i].Name, unit);
        }

        return unit;
    }
}
