using Mono.Cecil;
using Mono.Cecil.Cil;
using Sickle.Compiler.Emit;
using Sickle.Compiler.Emit.Il;
using Sickle.Interop;
using Code = Sickle.Compiler.Emit.Il.Code;

namespace Sickle.Compiler.Facade.Writing;

/// <summary>
/// The code of one C# member: it starts the library, converts the arguments, calls, and converts the result.
/// </summary>
internal sealed class MemberBody(ModuleEmitter module, FacadeTypes types, MethodDefinition method)
{
    private const int MostCallOverloadArguments = 3;

    public Code Code { get; } = new(module.Imports);

    public void Start(UnitId library, Global target)
    {
        // The library does not start one that it only re-exports from.
        foreach (var unit in new[] { library, Unalias(target).Home }.Distinct())
        {
            Code.Emit(OpCodes.Call, module.SymbolsOf(unit).Ensure);
        }
    }

    public void PushValue(Global global)
    {
        switch (Unalias(global))
        {
            case { Known: { IsProcedure: false, Inline.Value: Const { Value.Ref: Symbol symbol } } }:
                Code.Emit(OpCodes.Ldstr, symbol.Name).Call(typeof(Symbol), nameof(Symbol.Named));
                break;
            case { Known: { IsProcedure: false, Inline.Value: Const constant } }:
                new ImmediateOperand(constant.Value).PushValue(Code);
                break;
            case var stored:
                module.Read(stored).PushValue(Code);
                break;
        }
    }

    /// <summary>Leaves the procedure's result on the stack, as a value.</summary>
    /// <param name="target">The procedure.</param>
    /// <param name="parameters">Those of the method.</param>
    /// <param name="passesThis">Whether the record comes before them.</param>
    public void Call(Global target, ImmutableArray<Parameter> parameters, bool passesThis = false)
    {
        PushProcedure(target);
        var arguments = Arguments(parameters, passesThis);
        if (parameters is [.., { IsRest: true }] || arguments.Count > Procedure.DirectArguments)
        {
            PushArrays(arguments, parameters);
            Code.Call(typeof(Units), nameof(Units.Call));
            return;
        }

        arguments.ForEach(push => push());
        var entry = arguments.Count <= MostCallOverloadArguments
            ? typeof(Procedure).GetMethod(nameof(Procedure.Call), [.. arguments.Select(_ => typeof(Value))])
            : typeof(FacadeSupport).GetMethod($"Call{arguments.Count}");
        Code.Emit(OpCodes.Call, module.Imports.Method(entry!));
    }

    /// <summary>The whole of a method that returns a task.</summary>
    public void CallAsync(Global target, Signature signature)
    {
        PushProcedure(target);
        PushArrays(Arguments(signature.Parameters, passesThis: false), signature.Parameters);
        _ = signature.Parameters.FirstOrDefault(parameter => parameter.IsToken) is { } token
            ? Code.Emit(OpCodes.Ldarg, method.Parameters[signature.Parameters.IndexOf(token)])
            : Code.Call(typeof(CancellationToken), $"get_{nameof(CancellationToken.None)}");
        Code.Call(typeof(FacadeSupport), nameof(FacadeSupport.CallAsync));
        if (signature.Result.Arguments is [var result])
        {
            Support(
                result.IsOptional ? nameof(FacadeSupport.AwaitOptionalResult) : nameof(FacadeSupport.AwaitResult),
                result);
        }

        Finish();
    }

    /// <summary>Converts the value on the stack, and finishes the method.</summary>
    public void Return(HostType type)
    {
        if (type.Definition == typeof(void))
        {
            Code.Emit(OpCodes.Pop);
        }
        else if (type.Definition != typeof(Value))
        {
            Support(type.IsOptional ? nameof(FacadeSupport.OptionalResult) : nameof(FacadeSupport.Result), type);
        }

        Finish();
    }

    public void Finish() => Code.Emit(OpCodes.Ret).WriteTo(method);

    private static Global Unalias(Global global) =>
        global.Known is { IsProcedure: false, Inline.Value: Ref { Variable: Global original } }
            ? Unalias(original)
            : global;

    private void PushProcedure(Global target)
    {
        if (Unalias(target) is { Known.IsProcedure: true } known)
        {
            module.Read(known).Push(Code);
            return;
        }

        PushValue(target);
        Code.Emit(OpCodes.Ldstr, target.Name).Call(typeof(FacadeSupport), nameof(FacadeSupport.Callee));
    }

    private List<Action> Arguments(ImmutableArray<Parameter> parameters, bool passesThis)
    {
        List<Action> arguments = passesThis
            ? [() => Code.Emit(OpCodes.Ldarg_0).Call(typeof(SchemeRecord), "op_Implicit")]
            : [];
        foreach (var (index, parameter) in parameters.Index())
        {
            if (parameter is { IsRest: false, IsToken: false })
            {
                arguments.Add(() => PushArgument(parameter, index));
            }
        }

        return arguments;
    }

    private void PushArgument(Parameter parameter, int index)
    {
        Code.Emit(OpCodes.Ldarg, method.Parameters[index]);
        var type = parameter.IsRest ? parameter.Type.Arguments[0] : parameter.Type;
        if (type.IsOptional)
        {
            Support(nameof(FacadeSupport.Optional), type);
        }
        else if (type.Definition != typeof(Value))
        {
            Code.Emit(OpCodes.Ldstr, parameter.Name);
            Support(parameter.IsRest ? nameof(FacadeSupport.Rest) : nameof(FacadeSupport.Argument), type);
        }
    }

    /// <summary>Pushes the required arguments, and the rest or null.</summary>
    private void PushArrays(List<Action> arguments, ImmutableArray<Parameter> parameters)
    {
        Code.NewVector(arguments.Count, i => arguments[i]());
        if (parameters is [.., { IsRest: true } rest])
        {
            PushArgument(rest, parameters.Length - 1);
        }
        else
        {
            Code.Emit(OpCodes.Ldnull);
        }
    }

    private void Support(string name, HostType type) =>
        Code.Emit(OpCodes.Call, types.Generic(typeof(FacadeSupport), name, type));
}
