using System.Runtime.CompilerServices;
using Sickle.Control;

namespace Sickle.Threading;

/// <summary>A forked thread's values for the thread parameters, outside every <c>parameterize</c>.</summary>
internal sealed class ThreadParameters
{
    /// <summary>The parameters that the initial thread has set, each with the value that it was made with.</summary>
    private static readonly ConditionalWeakTable<Parameter, StrongBox<Value>> Originals = [];

    private readonly ConditionalWeakTable<Parameter, StrongBox<Value>> own = [];

    [Primitive("$make-thread-parameter")]
    public static Parameter Make(Value initial, Value converter) =>
        new(null, initial, converter.Ref as Procedure) { IsPerThread = true };

    /// <summary>Must come before the initial thread first sets a parameter.</summary>
    public static void KeepOriginal(Parameter parameter, Value original) => Originals.TryAdd(parameter, new(original));

    public static ThreadParameters InheritFrom(Context parent)
    {
        var child = new ThreadParameters();
        var inherited = parent.Thread?.Parameters?.own;
        foreach (var (parameter, cell) in inherited ?? Originals)
        {
            child.own.Add(parameter, new(inherited is null ? parameter.SharedValue : cell.Value));
        }

        return child;
    }

    [Primitive("$copy-parameter-bindings")]
    public static Value CopyCurrentBindings(Context context) =>
        CopyBindings(context.Parameters) is { } copy ? new Value(copy) : Value.False;

    /// <summary>The same values in new locations.</summary>
    public static ParameterBinding? CopyBindings(ParameterBinding? bindings)
    {
        ParameterBinding? copy = null;
        HashSet<Parameter> seen = [];
        for (; bindings is not null; bindings = bindings.Outer)
        {
            if (seen.Add(bindings.Parameter) && bindings.Value.Ref is not MarkSequence)
            {
                copy = new ParameterBinding(bindings.Parameter, bindings.Value, copy);
            }
        }

        return copy;
    }

    public Value Get(Parameter parameter)
    {
        // Read first: if the initial thread sets it meanwhile, the original is found below.
        var shared = parameter.SharedValue;
        return own.TryGetValue(parameter, out var cell) || Originals.TryGetValue(parameter, out cell)
            ? cell.Value
            : shared;
    }

    public void Set(Parameter parameter, Value value) => own.GetValue(parameter, static _ => new()).Value = value;
}
