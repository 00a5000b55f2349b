using Mono.Cecil.Cil;
using Sickle.Compiler.Emit.Bodies;
using Sickle.Compiler.Emit.Il;
using Sickle.Compiler.Planning;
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
        if (!(Predicates.TryEmit(this) || Arithmetic.TryEmit(this) || Aggregates.TryEmit(this) || RecordAccess.TryEmit(this)))
        {
            CallMethod(Target);
        }
    }

    /// <summary>Where a fast path goes with arguments that it does not handle.</summary>
    public Anchor SlowPath(Target? destination = null) => Code.Cold(() => CallMethod(destination ?? Target));

    /// <summary>The same, where the method can only raise. Not rejoining keeps the fast path's values in registers.</summary>
    public Anchor FailurePath() => Code.Cold(() =>
    {
        var never = new Anchor();
        CallMethod(new Discard(never));
        Code.Place(never).Unreachable();
    });

    private void CallMethod(Target destination)
    {
        var method = call.Method;
        for (var i = 0; i < method.Required; i++)
        {
            Check(Arguments[i], method.Parameters[i]);
        }

        var instructions = Instructions.For(method);
        foreach (var supplied in instructions is null ? method.Supplied : [])
        {
            _ = supplied == typeof(Context) ? Code.Context() : Code.Emit(OpCodes.Ldstr, call.Method.Who).New(typeof(Who));
        }

        for (var i = 0; i < method.Required; i++)
        {
            Arguments[i].PushAs(Code, method.Parameters[i]);
        }

        if (method.HasRest)
        {
            Code.NewVector(Arguments.Length - method.Required, i => Arguments[method.Required + i].PushValue(Code));
        }

        (instructions ?? (code => code.Emit(OpCodes.Call, code.Imports.Method(method.Method))))(Code);
        DeliverResult(method, destination);
    }

    private void Check(Operand argument, Type type)
    {
        if (argument.Fits(type) is not true and var fits && (fits == false || !IsUnchecked))
        {
            argument.Guard(Code, type, Code.Cold(() =>
            {
                argument.PushValue(Code);
                Code.Emit(OpCodes.Ldstr, call.Method.Who).Emit(OpCodes.Ldtoken, type)
                    .Call(typeof(Checks), nameof(Checks.WrongType)).Emit(OpCodes.Throw);
            }));
        }
    }

    private void DeliverResult(PrimitiveMethod method, Target destination)
    {
        var type = method.Method.ReturnType;
        if (method.Has(Traits.Unwinds))
        {
            if (method.Has(Traits.NeverReturns))
            {
                UnwindChecks.LeaveTrace(Code);
            }
            else
            {
                UnwindChecks.DeliverResult(Code, destination);
            }
        }
        else if (method.Has(Traits.NeverReturns))
        {
            Code.Emit(OpCodes.Pop).Unreachable();
        }
        else if (type == typeof(void))
        {
            destination.Deliver(Code, ImmediateOperand.Void);
        }
        else
        {
            _ = type == typeof(int) || type == typeof(byte) ? Code.Emit(OpCodes.Conv_I8) : Code;
            destination.DeliverPushed(Code, Kinds.OfResult(type));
        }
    }
}
