namespace Sickle.Syntax;

/// <summary>Makes <c>&amp;syntax</c> conditions.</summary>
internal static class SyntaxViolation
{
    public static SchemeException NoMatch(Value form) => Of(Value.False, "invalid syntax", form);

    /// <summary>Whether a report that added the culprit to the message would show it twice.</summary>
    [Primitive("$message-quotes-culprit?")]
    public static bool QuotesCulprit(Value condition) => Condition.Has(condition, ConditionTypes.QuotedSyntax);

    public static SchemeException Of(Value who, string message, Value form) =>
        new(Describe(who, SchemeString.Of(message), form, Value.False));

    /// <summary>
    /// If <paramref name="who"/> is #f, it is the identifier that the form is or starts with, if any.
    /// <paramref name="quotesCulprit"/> says that the message shows the subform, or the form if there is none.
    /// </summary>
    public static Value Describe(Value who, Value message, Value form, Value subform, bool quotesCulprit = false)
    {
        if (who.IsFalse)
        {
            var place = SyntaxCursor.At(form);
            place = place.Datum.Ref is Pair pair ? place.Enter(pair.Car) : place;
            who = place.IsWrapped && place.Datum.Ref is Symbol ? place.Datum : who;
        }

        var kind = Condition.Simple(quotesCulprit ? ConditionTypes.QuotedSyntax : ConditionTypes.Syntax, form, subform);
        var text = Condition.Simple(ConditionTypes.Message, message);
        return who.IsFalse
            ? Condition.Combine(default, kind, text)
            : Condition.Combine(default, kind, Condition.Simple(ConditionTypes.Who, who), text);
    }
}
