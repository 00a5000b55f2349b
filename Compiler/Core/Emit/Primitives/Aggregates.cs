using Mono.Cecil.Cil;
using Sickle.Compiler.Emit.Il;

namespace Sickle.Compiler.Emit.Primitives;

/// <summary>Inline access to vectors, bytevectors and strings.</summary>
internal static class Aggregates
{
    public static bool TryEmit(PrimitiveEmitter call)
    {
        var (code, arguments) = (call.Code, call.Arguments);
        switch (call.Name)
        {
            case "vector" when arguments.Length > 0:
                code.Int(arguments.Length).Emit(OpCodes.Newarr, typeof(Value));
                for (var i = 0; i < arguments.Length; i++)
                {
                    code.Emit(OpCodes.Dup).Int(i).Emit(OpCodes.Ldelema, typeof(Value));
                    arguments[i].StoreAtPushed(code, isNew: true);
                }

                call.Target.DeliverPushed(code, typeof(Value[]));
                return true;
            case "vector-ref":
                PushElementPlace(call, typeof(Value[]));
                call.Target.DeliverPushed(code.Emit(OpCodes.Ldelem_Any, typeof(Value)), typeof(Value));
                return true;
            case "vector-set!":
                PushElementPlace(call, typeof(Value[]), mustBeMutable: true);
                arguments[2].StoreAtPushed(code.Emit(OpCodes.Ldelema, typeof(Value)));
                call.Target.Deliver(code, ImmediateOperand.Void);
                return true;
            case "bytevector-u8-ref":
                PushElementPlace(call, typeof(byte[]));
                call.Target.DeliverPushed(code.Emit(OpCodes.Ldelem_U1).Emit(OpCodes.Conv_U8), typeof(long));
                return true;
            case "fxvector-ref":
                PushElementPlace(call, typeof(long[]));
                call.Target.DeliverPushed(code.Emit(OpCodes.Ldelem_I8), typeof(long));
                return true;
            case "flvector-ref":
                PushElementPlace(call, typeof(double[]));
                call.Target.DeliverPushed(code.Emit(OpCodes.Ldelem_R8), typeof(double));
                return true;
            case "string-ref":
                PushElementPlace(call, typeof(SchemeString));
                call.Target.DeliverPushed(code.Emit(OpCodes.Ldelem_I4), typeof(CodePoint));
                return true;
            default:
                return false;
        }
    }

    /// <summary>Checks the first two arguments, then pushes the array and the index.</summary>
    private static void PushElementPlace(PrimitiveEmitter call, Type type, bool mustBeMutable = false)
    {
        var (code, container, index, failure) = (call.Code, call.Arguments[0], call.Arguments[1], call.FailurePath());
        if (!call.IsUnchecked || container.Fits(type) == false)
        {
            container.Guard(code, type, failure);
            index.Guard(code, typeof(long), failure);
        }

        // A local of the array's own type lets the JIT see that this is its bounds check.
        var array = code.Local(type == typeof(SchemeString) ? typeof(int[]) : type);
        container.PushRef(code);
        _ = type == typeof(SchemeString)
            ? code.Emit(OpCodes.Ldfld, typeof(SchemeString), nameof(SchemeString.Chars))
            : code;
        index.PushBits(code.Store(array));
        code.Load(array).Emit(OpCodes.Ldlen).Emit(OpCodes.Conv_U8).Emit(OpCodes.Bge_Un, failure);
        if (mustBeMutable && !call.IsUnchecked)
        {
            code.Load(array).Call(typeof(Immutability), nameof(Immutability.IsSealed)).Emit(OpCodes.Brtrue, failure);
        }

        index.PushBits(code.Load(array));
        code.Emit(OpCodes.Conv_I);
    }
}
