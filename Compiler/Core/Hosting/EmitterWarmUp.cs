using Sickle.Compiler.Emit;
using Sickle.Compiler.Emit.Il;
using Sickle.Compiler.Libraries;
using Sickle.Compiler.Passes;
using Sickle.Compiler.Planning;

namespace Sickle.Compiler.Hosting;

/// <summary>
/// Writes an assembly that nothing uses, on another thread. The first use of the emitter and Cecil is as slow as that
/// of the expander, and this lets the two overlap.
/// </summary>
internal static class EmitterWarmUp
{
    public static void Start() => new Thread(Run) { IsBackground = true, Name = "Sickle emitter warm-up" }.Start();

    private static void Run()
    {
        var unit = new Unit(CodeRunner.ExpressionUnit, [new TopForm(null, new Const(SourceSpan.None, Value.True))]);
        var settings = new ModuleSettings(nameof(EmitterWarmUp), OptimizationLevel.Safe, id => id.Key);
        using var module = new ModuleEmitter(settings, [unit.Id]);
        var linked = new LinkedUnit(new UnitPlan(unit, isLibrary: false), []);
        module.Emit(linked, new SourceMap(module.Imports, path => path, _ => null), encode: null);
        module.Write(pdb: null);
    }
}
