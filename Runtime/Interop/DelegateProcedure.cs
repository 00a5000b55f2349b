using System.Reflection;

namespace Sickle.Interop;

/// <summary>
/// A .NET delegate as a Scheme procedure. What the delegate throws, the driver raises as a condition.
/// </summary>
internal sealed class DelegateProcedure : Procedure
{
    private readonly MethodInfo invoke;
    private readonly Type[] parameters;

    private DelegateProcedure(Delegate target)
    {
        Target = target;
        (invoke, parameters) = Delegates.SignatureOf(target.GetType())
            ?? throw new ArgumentException(Delegates.Refusal(target.GetType()), nameof(target));
    }

    public Delegate Target { get; }

    /// <summary>The names that C# makes up for lambdas say nothing.</summary>
    public override string? Name => Target.Method.Name is var name && name.StartsWith('<') ? null : name;

    internal override int[] Arities => [parameters.Length];

    public static Procedure Of(Delegate target) => Delegates.ProcedureBehind(target) ?? new DelegateProcedure(target);

    internal override Value InvokeMany(Context context, ReadOnlySpan<Value> arguments)
    {
        if (arguments.Length != parameters.Length)
        {
            throw WrongArgumentCount(arguments);
        }

        var converted = new object?[arguments.Length];
        for (var i = 0; i < arguments.Length; i++)
        {
            try
            {
                converted[i] = ToHost.Convert(arguments[i], parameters[i]);
            }
            catch (Exception failure) when (failure is InvalidCastException or OverflowException)
            {
                throw Violation.Assertion(Name, $"argument {i + 1} does not convert to {parameters[i]}", arguments[i]);
            }
        }

        var result = invoke.Invoke(Target, BindingFlags.DoNotWrapExceptions, null, converted, null);
        return invoke.ReturnType == typeof(void) ? Value.Void
            : result is null ? Value.False
            : ToScheme.Results(result, invoke.ReturnType);
    }
}
