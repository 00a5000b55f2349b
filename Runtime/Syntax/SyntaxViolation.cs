namespace Sickle.Syntax;

/// <summary>Makes <c>&amp;syntax</c> conditions.</summary>
internal static class SyntaxViolation
{
    public static SchemeException NoMatch(Value form) => Of(Value.False, "invalid syntax", form);

    public static SchemeException Of(Value who, string message, Value form) =>
        new(Describe(who, SchemeString.Of(message), form, Value.False));

    /// <summary>
    /// If <paramref name="who"/> is #f, it is the identifier that the form is or starts with, if any.
    /// </summary>
    public static Value Describe(Value who, Value message, Value form, Value subform)
    {
        if (who.IsFalse)
        {
            var place = SyntaxCursor.At(form);
            place = place.Datum.Ref is Pair pair ? place.Enter(pair.Car) : place;
            who = place.IsWrapped && place.Datum.Ref is Symbol ? place.Datum : who;
        }

        var kind = Condition.Simple(ConditionTypes.Syntax, form, subform);
        var text = Condition.Simple(ConditionTypes.Message, message);
        return who.IsFalse
            ? Condition.Combine(default, kind, text)
            : Condition.Combine(default, kind, Condition.Simple(ConditionTypes.Who, who), text);
    }
}
