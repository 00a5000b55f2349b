using Sickle.Threading;

namespace Sickle.Control;

/// <summary>A parameter object. Its bindings belong to the continuation, so threads do not see each other's.</summary>
/// <param name="name">For printing.</param>
/// <param name="initial">The value outside every <c>parameterize</c>, already converted.</param>
/// <param name="converter">What <c>parameterize</c> passes a new value through, if anything.</param>
[Expected("a parameter")]
internal sealed unsafe class Parameter(string? name, Value initial, Procedure? converter) : Procedure
{
    private bool isOriginalKept;

    public override string? Name => name;

    /// <summary>Whether each forked thread has its own value, as it has for the runtime's named parameters.</summary>
    public bool IsPerThread { get; init; } = name is not null;

    /// <summary>The value outside every <c>parameterize</c>, for the threads that have none of their own.</summary>
    public Value SharedValue { get => initial; set => initial = value; }

    internal override int[] Arities => [0, 1];

    [Primitive("$make-parameter")]
    public static Parameter Make(Value initial, Value converter) => new(null, initial, converter.Ref as Procedure);

    /// <summary>A parameter that shares another's value and bindings, but has a converter of its own.</summary>
    [Primitive("$parameter-view")]
    public static Parameter View(Parameter original, Procedure converter) =>
        new(original.Name, default, converter) { Original = original };

    [Primitive("$parameter?", Traits.Pure)]
    public static bool IsParameter(Value value) => value.Ref is Parameter;

    [Primitive("$parameter-converter")]
    public static Value Converter(Parameter parameter) => parameter.Conversion;

    /// <summary>Binds a parameter until <see cref="Restore"/> is given an earlier <see cref="Bindings"/>.</summary>
    [Primitive("$bind-parameter!", Traits.ChangesDynamicState)]
    public static void Bind(Context context, Parameter parameter, Value value) =>
        context.Parameters = new ParameterBinding(parameter.Original ?? parameter, value, context.Parameters);

    [Primitive("$parameter-bindings")]
    public static Value Bindings(Context context) => context.Parameters is { } bindings ? new(bindings) : Value.False;

    [Primitive("$restore-parameter-bindings!")]
    public static void Restore(Context context, Value bindings) =>
        context.Parameters = bindings.Ref as ParameterBinding;

    private Parameter? Original { get; init; }

    private Value Conversion => converter is null ? Value.False : new(converter);

    public Value Get(Context context) => BindingIn(context) is { } binding ? binding.Value
        : context.Thread is { Parameters: { } own } && IsPerThread ? own.Get(this)
        : initial;

    /// <summary>Changes the innermost binding, or else the thread's own value, or else the shared one.</summary>
    public void Set(Context context, Value converted)
    {
        if (BindingIn(context) is { } binding)
        {
            binding.Value = converted;
        }
        else if (IsPerThread && context.Thread is { Parameters: { } own })
        {
            own.Set(this, converted);
        }
        else
        {
            if (IsPerThread && !isOriginalKept)
            {
                ThreadParameters.KeepOriginal(this, initial);
                isOriginalKept = true;
            }

            initial = converted;
        }
    }

    internal override Value Invoke0(Context context) => (Original ?? this).Get(context);

    internal override Value Invoke1(Context context, Value a)
    {
        var converted = converter is null ? a : converter.Invoke1(context, a);
        return converted.IsUnwind ? Suspend.With1(context, &ResumeSet, 0, new Value(this)) : Assign(context, converted);
    }

    private static Value ResumeSet(Context context, Frame frame, Value converted) =>
        ((Parameter)((Frame1)frame).V0.Ref!).Assign(context, converted);

    private Value Assign(Context context, Value converted)
    {
        (Original ?? this).Set(context, converted);
        return Value.Void;
    }

    private ParameterBinding? BindingIn(Context context)
    {
        var binding = context.Parameters;
        while (binding is not null && binding.Parameter != this)
        {
            binding = binding.Outer;
        }

        return binding;
    }
}
