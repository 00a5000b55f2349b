using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;

namespace Sickle.Interop;

/// <summary>Makes delegates of any type from procedures.</summary>
/// <remarks>
/// A delegate's target is the procedure itself, so two made from one procedure are equal, as events need them to be.
/// </remarks>
internal static class Delegates
{
    private const string AdapterName = "<scheme>";

    private static readonly ConditionalWeakTable<Type, DynamicMethod> Adapters = [];

    public static Delegate From(Procedure procedure, Type type) =>
        procedure is DelegateProcedure { Target: var original } && type.IsInstanceOfType(original)
            ? original
            : Adapters.GetValue(type, WriteAdapter).CreateDelegate(type, procedure);

    public static Procedure? ProcedureBehind(Delegate candidate) =>
        candidate is { HasSingleTarget: true, Target: Procedure procedure, Method.Name: AdapterName }
            ? procedure
            : null;

    /// <summary>Null if a parameter or the result cannot be held in a value.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "A delegate's Invoke is never trimmed.")]
    public static (MethodInfo Invoke, Type[] Parameters)? SignatureOf(Type type) =>
        type.GetMethod(nameof(Action.Invoke)) is { } invoke
        && Array.ConvertAll(invoke.GetParameters(), parameter => parameter.ParameterType) is var parameters
        && Array.TrueForAll([.. parameters, invoke.ReturnType], CanBeBoxed)
            ? (invoke, parameters)
            : null;

    public static string Refusal(Type type) =>
        $"{type} has no Scheme counterpart: a delegate needs a definite signature with no ref, out, pointer or span.";

    private static bool CanBeBoxed(Type type) =>
        !(type.IsByRef || type.IsByRefLike || type.IsPointer || type.IsFunctionPointer);

    // (procedure, a, b) => Result<R>(Units.Call(procedure, [Optional(a), Optional(b)], null))
    private static DynamicMethod WriteAdapter(Type type)
    {
        var (invoke, parameters) = SignatureOf(type) ?? throw new InvalidCastException(Refusal(type));
        var adapter = new DynamicMethod(
            AdapterName,
            invoke.ReturnType,
            [typeof(Procedure), .. parameters],
            typeof(Delegates).Module,
            skipVisibility: true);
        var isAsync = invoke.ReturnType == typeof(Task)
            || (invoke.ReturnType.IsGenericType && invoke.ReturnType.GetGenericTypeDefinition() == typeof(Task<>));
        var hasToken = isAsync && parameters is [.., var last] && last == typeof(CancellationToken);
        var count = parameters.Length - (hasToken ? 1 : 0);
        var il = adapter.GetILGenerator();
        il.Emit(OpCodes.Ldarg_0);
        il.Emit(OpCodes.Ldc_I4, count);
        il.Emit(OpCodes.Newarr, typeof(Value));
        for (var i = 0; i < count; i++)
        {
            il.Emit(OpCodes.Dup);
            il.Emit(OpCodes.Ldc_I4, i);
            il.Emit(OpCodes.Ldarg, (short)(i + 1));
            il.Emit(OpCodes.Call, Support(nameof(FacadeSupport.Optional), parameters[i]));
            il.Emit(OpCodes.Stelem, typeof(Value));
        }

        il.Emit(OpCodes.Ldnull);
        if (isAsync)
        {
            WriteAsyncCall(il, invoke.ReturnType, hasToken ? parameters.Length : null);
        }
        else
        {
            WriteCall(il, invoke.ReturnType);
        }

        il.Emit(OpCodes.Ret);
        return adapter;
    }

    private static void WriteCall(ILGenerator il, Type result)
    {
        il.Emit(OpCodes.Call, typeof(Units).GetMethod(nameof(Units.Call))!);
        if (result == typeof(void))
        {
            il.Emit(OpCodes.Pop);
        }
        else
        {
            il.Emit(OpCodes.Call, Support(nameof(FacadeSupport.Result), result));
        }
    }

    private static void WriteAsyncCall(ILGenerator il, Type task, int? tokenArgument)
    {
        if (tokenArgument is { } number)
        {
            il.Emit(OpCodes.Ldarg, (short)number);
        }
        else
        {
            il.Emit(OpCodes.Call, typeof(CancellationToken).GetProperty(nameof(CancellationToken.None))!.GetMethod!);
        }

        il.Emit(OpCodes.Call, typeof(FacadeSupport).GetMethod(nameof(FacadeSupport.CallAsync))!);
        if (task.GenericTypeArguments is [var result])
        {
            il.Emit(OpCodes.Call, Support(nameof(FacadeSupport.AwaitResult), result));
        }
    }

    [UnconditionalSuppressMessage("Trimming", "IL2060", Justification = "They ask nothing of their type argument.")]
    private static MethodInfo Support(string name, Type argument) =>
        typeof(FacadeSupport).GetMethod(name)!.MakeGenericMethod(argument);
}
