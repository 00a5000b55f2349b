namespace Sickle.Conditions;

/// <summary>Conditions that stand for .NET exceptions, and keep them.</summary>
internal static class HostConditions
{
    /// <summary>The condition for an exception that did not come from Scheme.</summary>
    public static Value From(Exception exception) => exception is OutOfMemoryException
        ? Violation.Restriction(null, "out of memory").Payload
        : exception is TypeInitializationException && exception.GetBaseException() is SchemeException cause
        ? cause.Payload
        : Violation.Of(
            Condition.Simple(ConditionTypes.Clr, new Value(exception)),
            exception.GetType().FullName,
            exception.Message).Payload;

    public static Exception? Find(Value payload) => Condition.Find(payload, ConditionTypes.Clr)?[0].Ref as Exception;

    [Primitive("clr-error?", Traits.Pure)]
    public static bool IsClrError(Value value) => Find(value) is not null;

    [Primitive("clr-error-exception")]
    public static Value ExceptionOf(Who who, Value condition) =>
        new(Find(condition) ?? throw Violation.WrongType(who, condition, "a condition made from a .NET exception"));
}
