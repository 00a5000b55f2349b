using Mono.Cecil;
using Mono.Cecil.Cil;
using Sickle.Clr;
using Sickle.Compiler.Clr.Metadata;
using Sickle.Compiler.Emit.Il;

namespace Sickle.Compiler.Clr.Stubs;

/// <summary>The class that holds a module's stubs, and the conversions that they share.</summary>
internal sealed class StubClass
{
    private readonly TypeDefinition type;
    private readonly Dictionary<Type, MethodDefinition> delegateMakers = [];

    public StubClass(Imports runtime, TypeCatalog catalog)
    {
        (Runtime, Catalog, Foreign) = (runtime, catalog, new ForeignImports(runtime, catalog));
        const TypeAttributes Static = TypeAttributes.Abstract | TypeAttributes.Sealed;
        type = new TypeDefinition(
            CompiledNames.Namespace, $"{CompiledNames.Suffix}clr", Static, runtime[typeof(object)]);
        runtime.Module.Types.Add(type);
    }

    public Imports Runtime { get; }

    public TypeCatalog Catalog { get; }

    public ForeignImports Foreign { get; }

    /// <summary>A static method from one <see cref="Value"/> for each operand to a <see cref="Value"/>.</summary>
    public MethodReference Add(Stub stub, int operands)
    {
        var value = Runtime[typeof(Value)];
        var method = Declare(stub.Member, value, Enumerable.Repeat(value, operands));
        new StubEmitter(this, method, stub).Emit();
        return method;
    }

    /// <summary>A method that takes a value and the member to blame, and gives the target type.</summary>
    public MethodReference Converter(Type target) =>
        target.CallbackSignature() is { } signature ? DelegateMaker(target, signature)
        : target.ArrayItem(Catalog) is { } item
            ? Foreign.Helper(typeof(ClrArguments), nameof(ClrArguments.Sequence), target, item)
        : Foreign.Helper(typeof(ClrArguments), nameof(ClrArguments.To), target);

    public MethodReference ResultConverter(Type source) =>
        Foreign.Helper(typeof(ClrResults), nameof(ClrResults.From), source);

    /// <summary>Pushes a <c>Value[]</c> of parameters or locals, converted.</summary>
    public void EmitValues(ILProcessor il, IReadOnlyList<(Instruction Load, Type Type)> items)
    {
        il.Emit(OpCodes.Ldc_I4, items.Count);
        il.Emit(OpCodes.Newarr, Runtime[typeof(Value)]);
        for (var i = 0; i < items.Count; i++)
        {
            il.Emit(OpCodes.Dup);
            il.Emit(OpCodes.Ldc_I4, i);
            il.Append(items[i].Load);
            il.Emit(OpCodes.Call, ResultConverter(items[i].Type));
            il.Emit(OpCodes.Stelem_Any, Runtime[typeof(Value)]);
        }
    }

    private MethodDefinition Declare(string name, TypeReference result, IEnumerable<TypeReference> parameters)
    {
        var method = new MethodDefinition(
            $"{name.Replace('.', '_')}{CompiledNames.Suffix}{type.Methods.Count}",
            MethodAttributes.Assembly | MethodAttributes.Static,
            result);
        foreach (var parameter in parameters)
        {
            method.Parameters.Add(new ParameterDefinition(parameter));
        }

        method.Body.InitLocals = true;
        type.Methods.Add(method);
        return method;
    }

    // There is one for each delegate type, so two delegates for one procedure are equal, as removing a handler needs.
    private MethodDefinition DelegateMaker(Type target, System.Reflection.MethodInfo signature)
    {
        if (delegateMakers.TryGetValue(target, out var maker))
        {
            return maker;
        }

        delegateMakers[target] = maker = Declare(
            Spelling.Name(target), Foreign[target], [Runtime[typeof(Value)], Runtime[typeof(string)]]);
        var il = maker.Body.GetILProcessor();
        var isOther = il.Create(OpCodes.Pop);
        il.Emit(OpCodes.Ldarg_0);
        il.Emit(OpCodes.Call, Runtime.Method(typeof(ClrArguments), nameof(ClrArguments.AsProcedure)));
        il.Emit(OpCodes.Dup);
        il.Emit(OpCodes.Brfalse, isOther);
        il.Emit(OpCodes.Ldftn, Callback(Spelling.Name(target), signature));
        il.Emit(OpCodes.Newobj, Foreign.Method(target.GetConstructors()[0]));
        il.Emit(OpCodes.Ret);
        il.Append(isOther);
        il.Emit(OpCodes.Ldarg_0);
        il.Emit(OpCodes.Ldarg_1);
        il.Emit(OpCodes.Call, Foreign.Helper(typeof(ClrArguments), nameof(ClrArguments.To), target));
        il.Emit(OpCodes.Ret);
        return maker;
    }

    /// <summary>The method of a delegate, which is closed over its first parameter, the procedure.</summary>
    private MethodDefinition Callback(string name, System.Reflection.MethodInfo signature)
    {
        var (parameters, result) =
            (Array.ConvertAll(signature.GetParameters(), p => p.ParameterType), signature.ReturnType);
        var method = Declare(
            name, Foreign[result], parameters.Select(part => Foreign[part]).Prepend(Runtime[typeof(Procedure)]));
        var il = method.Body.GetILProcessor();
        il.Emit(OpCodes.Ldarg_0);
        EmitValues(il, [.. parameters.Select((part, i) => (il.Create(OpCodes.Ldarg, method.Parameters[i + 1]), part))]);
        if (WholeCallback(result) is { } whole)
        {
            il.Emit(OpCodes.Call, whole);
        }
        else
        {
            il.Emit(OpCodes.Call, Runtime.Method(typeof(ClrCallbacks), nameof(ClrCallbacks.Call)));
            il.Emit(OpCodes.Ldstr, name);
            il.Emit(OpCodes.Call, Converter(result));
        }

        il.Emit(OpCodes.Ret);
        return method;
    }

    /// <summary>The runtime's own way to call a procedure for this type of result, if it has one.</summary>
    private MethodReference? WholeCallback(Type result) =>
        result.Is(typeof(void)) ? Runtime.Method(typeof(ClrCallbacks), nameof(ClrCallbacks.Run))
        : result.Is(typeof(bool)) ? Runtime.Method(typeof(ClrCallbacks), nameof(ClrCallbacks.Test))
        : result.Is(typeof(Task)) ? Runtime.Method(typeof(ClrCallbacks), nameof(ClrCallbacks.RunTask))
        : result.Is(typeof(ValueTask)) ? Runtime.Method(typeof(ClrCallbacks), nameof(ClrCallbacks.RunValueTask))
        : result.Is(typeof(Task<>))
            ? Foreign.Helper(typeof(ClrCallbacks), nameof(ClrCallbacks.CallTask), result.GenericTypeArguments)
        : result.Is(typeof(ValueTask<>))
            ? Foreign.Helper(typeof(ClrCallbacks), nameof(ClrCallbacks.CallValueTask), result.GenericTypeArguments)
        : null;
}
