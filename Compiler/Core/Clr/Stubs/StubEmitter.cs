using System.Globalization;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Sickle.Clr;
using Sickle.Compiler.Clr.Metadata;

namespace Sickle.Compiler.Clr.Stubs;

/// <summary>Writes one stub: it converts its operands, uses the member directly, and converts the results.</summary>
internal sealed class StubEmitter(StubClass stubs, MethodDefinition method, Stub stub)
{
    private readonly ILProcessor il = method.Body.GetILProcessor();
    private readonly ForeignImports foreign = stubs.Foreign;
    private readonly List<(Instruction Load, Type Type)> results = [];

    public void Emit()
    {
        Push(stub.Body);
        if (results.Count > 0)
        {
            if (stub.Body.Type is { } type)
            {
                results.Insert(0, (il.Create(OpCodes.Ldloc, Store(type)), type));
            }

            stubs.EmitValues(il, results);
            il.Emit(
                OpCodes.Call,
                stubs.Runtime.Method(typeof(MultipleValues).GetMethod(nameof(MultipleValues.Of), [typeof(Value[])])!));
        }
        else
        {
            il.Emit(OpCodes.Call, stub.Body.Type is { } type
                ? stubs.ResultConverter(type)
                : stubs.Runtime.Method(typeof(Value), $"get_{nameof(Value.Void)}"));
        }

        il.Emit(OpCodes.Ret);
    }

    private void Push(Step? step)
    {
        switch (step)
        {
            case Converted { MayBeItem: true } operand:
                PushOperand(operand.Index, Helper(nameof(ClrArguments.OneOrMany), operand.Target.GetElementType()!));
                break;
            case Converted operand:
                PushOperand(operand.Index, stubs.Converter(operand.Target));
                break;
            case Constant constant:
                PushConstant(constant);
                break;
            case Boxed boxed:
                Push(boxed.Item);
                il.Emit(OpCodes.Box, foreign[boxed.Item.Type!]);
                break;
            case Address address:
                Push(address.Initial);
                var local = Store(address.Type!);
                il.Emit(OpCodes.Ldloca, local);
                results.AddRange(address.IsResult ? [(il.Create(OpCodes.Ldloc, local), address.Type!)] : []);
                break;
            case Invoke call:
                PushCall(call);
                break;
            case FieldAccess access:
                PushReceiver(access.Receiver, access.Field.DeclaringType!);
                Push(access.NewValue);
                var (load, store) = access.Field.IsStatic
                    ? (OpCodes.Ldsfld, OpCodes.Stsfld)
                    : (OpCodes.Ldfld, OpCodes.Stfld);
                il.Emit(access.NewValue is null ? load : store, foreign.Field(access.Field));
                break;
            case ItemAccess access:
                PushReceiver(access.Array, access.Array);
                Push(access.Index);
                Push(access.NewValue);
                il.Emit(
                    access.NewValue is null ? OpCodes.Ldelem_Any : OpCodes.Stelem_Any,
                    foreign[access.Array.GetElementType()!]);
                break;
            case NewArray array:
                PushArray(array);
                break;
            case TypeTest test:
                il.Emit(OpCodes.Ldarg_0);
                il.Emit(OpCodes.Call, Helper(nameof(ClrArguments.Is), test.Tested));
                break;
            case TypeObject type:
                il.Emit(OpCodes.Ldtoken, foreign[type.Named]);
                il.Emit(OpCodes.Call, stubs.Runtime.Method(typeof(Type), nameof(Type.GetTypeFromHandle)));
                break;
            default:
                break;
        }
    }

    private MethodReference Helper(string name, Type argument) => foreign.Helper(typeof(ClrArguments), name, argument);

    private VariableDefinition Local(Type type)
    {
        method.Body.Variables.Add(new VariableDefinition(foreign[type]));
        return method.Body.Variables[^1];
    }

    private VariableDefinition Store(Type type)
    {
        var local = Local(type);
        il.Emit(OpCodes.Stloc, local);
        return local;
    }

    private void PushOperand(int index, MethodReference converter)
    {
        il.Emit(OpCodes.Ldarg, method.Parameters[index]);
        il.Emit(OpCodes.Ldstr, stub.Member);
        il.Emit(OpCodes.Call, converter);
    }

    private void PushCall(Invoke call)
    {
        var owner = call.Method.DeclaringType!;
        PushReceiver(call.Receiver, owner);
        foreach (var argument in call.Arguments)
        {
            Push(argument);
        }

        var code = call.Method.IsConstructor ? OpCodes.Newobj
            : call.Method.IsStatic || owner.IsValueType ? OpCodes.Call
            : OpCodes.Callvirt;
        il.Emit(code, foreign.Method(call.Method));
        if (call.Method is System.Reflection.MethodInfo { ReturnType.IsByRef: true })
        {
            il.Emit(OpCodes.Ldobj, foreign[call.Type!]);
        }
    }

    /// <summary>The receiver is the first operand. A structure's own members take its address.</summary>
    private void PushReceiver(Type? type, Type owner)
    {
        if (type is { IsPrimitive: true } && owner.IsValueType)
        {
            Push(new Address(new Converted(0, type), type, IsResult: false));
        }
        else if (type is { IsValueType: true })
        {
            PushOperand(0, Helper(nameof(ClrArguments.Box), type));
            if (owner.IsValueType)
            {
                il.Emit(OpCodes.Unbox, foreign[type]);
            }
        }
        else if (type is not null)
        {
            PushOperand(0, stubs.Converter(type));
            il.Emit(OpCodes.Ldstr, stub.Member);
            il.Emit(OpCodes.Call, Helper(nameof(ClrArguments.Receiver), type));
        }
    }

    private void PushArray(NewArray array)
    {
        var item = foreign[array.Array.GetElementType()!];
        Push(array.Length);
        il.Emit(OpCodes.Newarr, item);
        for (var i = 0; i < array.Items.Length; i++)
        {
            il.Emit(OpCodes.Dup);
            il.Emit(OpCodes.Ldc_I4, i);
            Push(array.Items[i]);
            il.Emit(OpCodes.Stelem_Any, item);
        }
    }

    private void PushConstant(Constant constant)
    {
        il.Append(constant.Raw switch
        {
            null => il.Create(OpCodes.Ldloc, Local(constant.Target)),
            string text => il.Create(OpCodes.Ldstr, text),
            float number => il.Create(OpCodes.Ldc_R4, number),
            double number => il.Create(OpCodes.Ldc_R8, number),
            long number => il.Create(OpCodes.Ldc_I8, number),
            ulong number => il.Create(OpCodes.Ldc_I8, (long)number),
            var small => il.Create(OpCodes.Ldc_I4, (int)Convert.ToInt64(small, CultureInfo.InvariantCulture)),
        });
        if (constant.Raw is not null && (constant.Target.Is(typeof(nint)) || constant.Target.Is(typeof(nuint))))
        {
            il.Emit(constant.Raw is uint ? OpCodes.Conv_U : OpCodes.Conv_I);
        }
    }
}
