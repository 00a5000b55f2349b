using Mono.Cecil;
using Mono.Cecil.Cil;
using Sickle.Foreign;

namespace Sickle.Compiler.Native;

/// <summary>Writes a call to C: unwraps and pins the operands, makes an unmanaged calli, wraps the result.</summary>
/// <remarks>The operands are the function's address, the result's if that goes to memory, and the arguments.</remarks>
internal sealed class NativeCallEmitter(NativeStubClass stubs, NativeStub stub, MethodDefinition method)
{
    private readonly ILProcessor il = method.Body.GetILProcessor();

    public static void Emit(NativeStubClass stubs, NativeStub stub, MethodDefinition method) =>
        new NativeCallEmitter(stubs, stub, method).EmitBody();

    private void EmitBody()
    {
        var first = method.Parameters.Count - stub.Parameters.Length;
        for (var i = 0; i < stub.Parameters.Length; i++)
        {
            PushArgument(stub.Parameters[i], method.Parameters[first + i]);
        }

        PushAddress(method.Parameters[0]);
        Support(nameof(NativeCalls.Enter));
        if (stub.GivesError)
        {
            Support(nameof(NativeCalls.ClearError));
        }

        var site = new CallSite(stubs.TypeOf(stub.Result)) { CallingConvention = MethodCallingConvention.C };
        NativeStubClass.AddParameters(site, stub.Parameters.Select(stubs.TypeOf));
        il.Emit(OpCodes.Calli, site);
        var result = stub.Result is null ? null : Store(site.ReturnType);
        var error = stub.GivesError ? SaveError() : null;
        Support(nameof(NativeCalls.Leave));
        PushResult(result);
        if (error is not null)
        {
            il.Emit(OpCodes.Ldloc, error);
            Support(nameof(NativeCalls.WithError));
        }

        il.Emit(OpCodes.Ret);
    }

    private void PushArgument(NativeType type, ParameterDefinition operand)
    {
        switch (type)
        {
            case NativeNumber number:
                il.Emit(OpCodes.Ldarg, operand);
                stubs.Unwrap(il, number.Type);
                break;
            case InMemory:
                PushAddress(operand);
                il.Emit(OpCodes.Ldobj, stubs.TypeOf(type));
                break;
            default:
                il.Emit(OpCodes.Ldarg, operand);
                Support(nameof(NativeCalls.Contents));
                il.Emit(OpCodes.Ldloc, Store(new PinnedType(new ByReferenceType(stubs.Imports[typeof(byte)]))));
                il.Emit(OpCodes.Conv_U);
                il.Emit(OpCodes.Conv_U8);
                break;
        }
    }

    private void PushResult(VariableDefinition? result)
    {
        switch (stub.Result)
        {
            case NativeNumber number:
                il.Emit(OpCodes.Ldloc, result);
                stubs.Wrap(il, number.Type);
                return;
            case CopiedText text:
                il.Emit(OpCodes.Ldloc, result);
                il.Emit(OpCodes.Ldc_I4, text.Form);
                stubs.Call(il, typeof(ForeignText), nameof(ForeignText.Read));
                return;
            case InMemory:
                PushAddress(method.Parameters[1]);
                il.Emit(OpCodes.Ldloc, result);
                il.Emit(OpCodes.Stobj, result!.VariableType);
                break;
            default:
                break;
        }

        stubs.Call(il, typeof(Value), $"get_{nameof(Value.Void)}");
    }

    private VariableDefinition SaveError()
    {
        Support(nameof(NativeCalls.LastError));
        return Store(stubs.Imports[typeof(int)]);
    }

    private void PushAddress(ParameterDefinition operand)
    {
        il.Emit(OpCodes.Ldarg, operand);
        stubs.Unwrap(il, typeof(long));
        il.Emit(OpCodes.Conv_I);
    }

    private VariableDefinition Store(TypeReference type)
    {
        var local = NativeStubClass.Local(method, type);
        il.Emit(OpCodes.Stloc, local);
        return local;
    }

    private void Support(string name) => stubs.Call(il, typeof(NativeCalls), name);
}
