using Sickle.Control;

namespace Sickle.Conditions;

/// <summary>R7RS's view of conditions. Every condition is an error object.</summary>
internal static class ErrorObjects
{
    /// <summary>R7RS only recommends a string, and many programs pass a symbol, so any message is taken.</summary>
    [Primitive("r7rs:error", Traits.Unwinds | Traits.NeverReturns)]
    public static Value Error(Context context, Value message, params Value[] irritants) => Raising.Raise(
        context, Condition.Describe(Condition.Simple(ConditionTypes.Error), Value.False, message, irritants));

    [Primitive("error-object?", Traits.Pure)]
    public static bool IsErrorObject(Value value) => Condition.IsCondition(value);

    [Primitive("error-object-message")]
    public static Value Message(Who who, Value error) =>
        Condition.Find(Require(who, error), ConditionTypes.Message) is { } message ? message[0] : SchemeString.Of("");

    [Primitive("error-object-irritants")]
    public static Value Irritants(Who who, Value error) =>
        Condition.Find(Require(who, error), ConditionTypes.Irritants) is { } irritants ? irritants[0] : Value.Nil;

    [Primitive("read-error?", Traits.Pure)]
    public static bool IsReadError(Value value) =>
        Condition.Has(value, ConditionTypes.Lexical) || Condition.Has(value, ConditionTypes.IORead);

    [Primitive("file-error?", Traits.Pure)]
    public static bool IsFileError(Value value) => Condition.Has(value, ConditionTypes.IOFilename);

    private static Value Require(Who who, Value error) =>
        Condition.IsCondition(error) ? error : throw Violation.WrongType(who, error, "an error object");
}
