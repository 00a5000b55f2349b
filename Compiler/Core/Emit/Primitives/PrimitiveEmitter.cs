using Sickle.Compiler.Emit.Bodies;
using Sickle.Compiler.Emit.Il;
using Code = Sickle.Compiler.Emit.Il.Code;

namespace Sickle.Compiler.Emit.Primitives;

/// <summary>
/// Emits one call of a primitive. The declared method is always the meaning; for the hottest ones a fast path or the
/// method's own few instructions come first, because unoptimised code inlines nothing and the JIT's budget is finite.
/// </summary>
internal sealed class PrimitiveEmitter(BodyEmitter body, PrimCall call, Target target)
{
    public Code Code => body.Code;

    public string Name => call.Method.Name;

    public Target Target { get; } = target;

    public Operand[] Arguments { get; } = [.. call.Arguments.Select(body.Operand)];

    /// <summary>Whether argument types are trusted, as at -O3.</summary>
    public bool IsUnchecked => body.Unit.Module.IsUnchecked;

    public bool IsProven(int argument, Type type) => (call.Arguments[argument] as Ref)?.Proven == type;

    public void Emit()
    {
        body.At(call.At);
        if (!(Predicates.TryEmit(this) || Arithmetic.TryEmit(this) || Aggregates.TryEmit(this)
            || RecordAccess.TryEmit(this)))
        {
            CallMethod(Target);
        }
    }

    /// <summary>Where a fast path goes with arguments that it does not handle.</summary>
    public Anchor SlowPath(Target? destination = null) => Code.Cold(() => CallMethod(destination ?? Target));

    /// <summary>
    /// The same, where the method can only raise. Not rejoining keeps the fast path's values in registers.
    /// </summary>
    public Anchor FailurePath() => Code.Cold(() => body.Unit.Module.Failures.Rejected(Code, call.Method, Arguments));

    private void CallMethod(Target destination) =>
        new MethodCall(body.Unit.Module, Code, call.Method, Arguments).Emit(destination);
}
