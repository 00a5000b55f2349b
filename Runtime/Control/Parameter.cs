namespace Sickle.Control;

/// <summary>A parameter object. Its bindings belong to the continuation, so threads do not see each other's.</summary>
/// <param name="name">For printing.</param>
/// <param name="initial">The value outside every <c>parameterize</c>, already converted.</param>
/// <param name="converter">What <c>parameterize</c> passes a new value through, if anything.</param>
[Expected("a parameter")]
internal sealed class Parameter(string? name, Value initial, Procedure? converter) : Procedure
{
    public override string? Name => name;

    internal override int[] Arities => [0];

    [Primitive("$make-parameter")]
    public static Parameter Make(Value initial, Value converter) => new(null, initial, converter.Ref as Procedure);

    [Primitive("$parameter-converter")]
    public static Value Converter(Value parameter) => parameter.Ref is Parameter known
        ? known.Conversion
        : throw Violation.WrongType("parameterize", parameter, "a parameter");

    /// <summary>Binds a parameter until <see cref="Restore"/> is given an earlier <see cref="Bindings"/>.</summary>
    [Primitive("$bind-parameter!", Traits.ChangesDynamicState)]
    public static void Bind(Context context, Parameter parameter, Value value) =>
        context.Parameters = new ParameterBinding(parameter, value, context.Parameters);

    [Primitive("$parameter-bindings")]
    public static Value Bindings(Context context) => context.Parameters is { } bindings ? new(bindings) : Value.False;

    [Primitive("$restore-parameter-bindings!")]
    public static void Restore(Context context, Value bindings) => context.Parameters = bindings.Ref as ParameterBinding;

    private Value Conversion => converter is null ? Value.False : new(converter);

    public Value Get(Context context)
    {
        for (var binding = context.Parameters; binding is not null; binding = binding.Outer)
        {
            if (binding.Parameter == this)
            {
                return binding.Value;
            }
        }

        return initial;
    }

    internal override Value Invoke0(Context context) => Get(context);
}
