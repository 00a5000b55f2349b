namespace Sickle.Conditions;

/// <summary>The exceptions that primitives throw. The driver hands their payload to the current handler.</summary>
internal static class Violation
{
    /// <summary>A condition of any kind, with a who, a message and irritants added.</summary>
    public static SchemeException Of(Value kind, Who who, string message, params ReadOnlySpan<Value> irritants) => new(
        Condition.Describe(
            kind, who.Name is { } name ? Symbol.Named(name) : Value.False, SchemeString.Of(message), irritants));

    public static SchemeException Assertion(Who who, string message, params ReadOnlySpan<Value> irritants) =>
        Of(Condition.Simple(ConditionTypes.Assertion), who, message, irritants);

    public static SchemeException Restriction(Who who, string message, params ReadOnlySpan<Value> irritants) =>
        Of(Condition.Simple(ConditionTypes.Restriction), who, message, irritants);

    /// <summary>An argument is not what was <paramref name="expected"/>, which has its article: "a pair".</summary>
    public static SchemeException WrongType(Who who, Value argument, string expected) =>
        Assertion(who, $"not {expected}", argument);

    public static SchemeException BadIndex(Who who, Value container, long index) =>
        Assertion(who, "index out of range", Value.Fixnum(index), container);
}
