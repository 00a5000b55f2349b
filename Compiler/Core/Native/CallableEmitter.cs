using Mono.Cecil;
using Mono.Cecil.Cil;
using Sickle.Foreign;

namespace Sickle.Compiler.Native;

/// <summary>Writes an entry for C to call: a delegate type, its method, and a stub that makes one.</summary>
internal static class CallableEmitter
{
    public static void Emit(NativeStubClass stubs, NativeStub stub, MethodDefinition maker)
    {
        var il = maker.Body.GetILProcessor();
        il.Emit(OpCodes.Ldarg_0);
        stubs.Call(il, typeof(ForeignCallable), nameof(ForeignCallable.For));
        il.Emit(OpCodes.Dup);
        il.Emit(OpCodes.Ldftn, Entry(stubs, stub));
        il.Emit(OpCodes.Newobj, DelegateConstructor(stubs, stub));
        stubs.Call(il, typeof(ForeignCallable), nameof(ForeignCallable.Finish));
        il.Emit(OpCodes.Ret);
    }

    private static MethodDefinition DelegateConstructor(NativeStubClass stubs, NativeStub stub)
    {
        const MethodAttributes Public = MethodAttributes.Public | MethodAttributes.HideBySig;
        const MethodAttributes Special = MethodAttributes.SpecialName | MethodAttributes.RTSpecialName;
        const MethodAttributes Virtual = MethodAttributes.Virtual | MethodAttributes.NewSlot;
        var type = stubs.DeclareType("callable", TypeAttributes.Sealed, typeof(MulticastDelegate));
        var constructor = new MethodDefinition(".ctor", Public | Special, stubs.TypeOf(null)) { IsRuntime = true };
        stubs.Imports.AddParameters(constructor, [typeof(object), typeof(nint)]);
        var invoke = new MethodDefinition("Invoke", Public | Virtual, stubs.TypeOf(stub.Result)) { IsRuntime = true };
        NativeStubClass.AddParameters(invoke, stub.Parameters.Select(stubs.TypeOf));
        type.Methods.Add(constructor);
        type.Methods.Add(invoke);
        return constructor;
    }

    /// <summary>Closed over its first parameter. A failed call gives the fixnum 0, which suits any result.</summary>
    private static MethodDefinition Entry(NativeStubClass stubs, NativeStub stub)
    {
        var parameters = stub.Parameters.Select(stubs.TypeOf).Prepend(stubs.Imports[typeof(ForeignCallable)]);
        var entry = stubs.DeclareMethod(stubs.TypeOf(stub.Result), parameters);
        var il = entry.Body.GetILProcessor();
        var result = stub.Result is InMemory ? NativeStubClass.Local(entry, entry.ReturnType) : null;
        List<(Instruction Load, Type Number)> arguments =
            result is null ? [] : [(il.Create(OpCodes.Ldloca, result), typeof(nint))];
        var fromC = entry.Parameters.Skip(1);
        arguments.AddRange(stub.Parameters.Zip(fromC, (type, parameter) => type is NativeNumber number
            ? (il.Create(OpCodes.Ldarg, parameter), number.Type)
            : (il.Create(OpCodes.Ldarga, parameter), typeof(nint))));

        il.Emit(OpCodes.Ldarg_0);
        PushValues(stubs, il, arguments);
        stubs.Call(il, typeof(ForeignCallable), nameof(ForeignCallable.Invoke));
        if (stub.Result is NativeNumber returned)
        {
            stubs.Unwrap(il, returned.Type);
        }
        else if (stub.Result is PinnedBuffer)
        {
            stubs.Call(il, typeof(ForeignCallable), nameof(ForeignCallable.Hold));
        }
        else
        {
            il.Emit(OpCodes.Pop);
        }

        if (result is not null)
        {
            il.Emit(OpCodes.Ldloc, result);
        }

        il.Emit(OpCodes.Ret);
        return entry;
    }

    private static void PushValues(NativeStubClass stubs, ILProcessor il, List<(Instruction Load, Type Number)> items)
    {
        il.Emit(OpCodes.Ldc_I4, items.Count);
        il.Emit(OpCodes.Newarr, stubs.Imports[typeof(Value)]);
        foreach (var (index, (load, number)) in items.Index())
        {
            il.Emit(OpCodes.Dup);
            il.Emit(OpCodes.Ldc_I4, index);
            il.Append(load);
            if (number == typeof(nint))
            {
                il.Emit(OpCodes.Conv_U);
            }

            stubs.Wrap(il, number);
            il.Emit(OpCodes.Stelem_Any, stubs.Imports[typeof(Value)]);
        }
    }
}
