using Mono.Cecil.Cil;
using Sickle.Compiler.Emit.Bodies;
using Sickle.Compiler.Emit.Il;
using Sickle.Compiler.Planning;
using Code = Sickle.Compiler.Emit.Il.Code;

namespace Sickle.Compiler.Emit.Primitives;

/// <summary>A call of a primitive's declared method, after the checks that its signature asks for.</summary>
internal sealed class MethodCall(ModuleEmitter module, Code code, PrimitiveMethod method, Operand[] arguments)
{
    public void Emit(Target destination)
    {
        for (var i = 0; i < method.Required; i++)
        {
            Check(arguments[i], method.Parameters[i]);
        }

        var instructions = Instructions.For(method);
        foreach (var supplied in instructions is null ? method.Supplied : [])
        {
            _ = supplied == typeof(Context) ? code.Context() : code.Emit(OpCodes.Ldstr, method.Who).New(typeof(Who));
        }

        for (var i = 0; i < method.Required; i++)
        {
            arguments[i].PushAs(code, method.Parameters[i]);
        }

        if (method.HasRest)
        {
            code.NewVector(arguments.Length - method.Required, i => arguments[method.Required + i].PushValue(code));
        }

        (instructions ?? (to => to.Emit(OpCodes.Call, to.Imports.Method(method.Method))))(code);
        DeliverResult(destination);
    }

    private void Check(Operand argument, Type type)
    {
        if (argument.Fits(type) is not true and var fits && (fits == false || !module.IsUnchecked))
        {
            argument.Guard(code, type, code.Cold(() => module.Failures.WrongType(code, method.Who, type, argument)));
        }
    }

    private void DeliverResult(Target destination)
    {
        var type = method.Method.ReturnType;
        if (method.Has(Traits.Unwinds))
        {
            if (method.Has(Traits.NeverReturns))
            {
                UnwindChecks.LeaveTrace(code);
            }
            else
            {
                UnwindChecks.DeliverResult(code, destination);
            }
        }
        else if (method.Has(Traits.NeverReturns))
        {
            code.Emit(OpCodes.Pop).Unreachable();
        }
        else if (type == typeof(void))
        {
            destination.Deliver(code, ImmediateOperand.Void);
        }
        else
        {
            _ = type == typeof(int) || type == typeof(byte) ? code.Emit(OpCodes.Conv_I8) : code;
            destination.DeliverPushed(code, Kinds.OfResult(type));
        }
    }
}
