using Sickle.Control;
using Sickle.Printing.Formatting;
using Sickle.Records;

namespace Sickle.Conditions;

/// <summary>Warnings, and conditions whose message is a control string for their irritants.</summary>
internal static class FormattedConditions
{
    private const Traits Raises = Traits.Unwinds | Traits.NeverReturns;

    [Primitive("errorf", Raises)]
    public static Value Error(Context context, Who self, Value who, Value message, params Value[] irritants) =>
        Raising.RaiseHere(context, Describe(self, ConditionTypes.Error, who, message, irritants));

    [Primitive("assertion-violationf", Raises)]
    public static Value Assertion(
        Context context, Who self, Value who, Value message, params Value[] irritants) =>
        Raising.RaiseHere(context, Describe(self, ConditionTypes.Assertion, who, message, irritants));

    [Primitive("warningf", Traits.Unwinds)]
    public static Value Warning(Context context, Who self, Value who, Value message, params Value[] irritants) =>
        Raising.RaiseContinuable(context, Describe(self, ConditionTypes.Warning, who, message, irritants));

    [Primitive("warning", Traits.Unwinds)]
    public static Value PlainWarning(
        Context context, Who self, Value who, Value message, params Value[] irritants) =>
        Raising.RaiseContinuable(
            context, Raising.Describe(self, Condition.Simple(ConditionTypes.Warning), who, message, irritants));

    /// <summary>The message with its irritants filled in; #f if it is not a control string that fits them.</summary>
    [Primitive("$formatted-message")]
    public static Value Message(Context context, Value condition)
    {
        if (!Condition.Has(condition, ConditionTypes.Format)
            || Condition.Find(condition, ConditionTypes.Message)?[0].Ref is not SchemeString control)
        {
            return Value.False;
        }

        try
        {
            return FormatPrimitives.ToString(context, "format", control, ConditionReport.Irritants(condition));
        }
        catch (SchemeException)
        {
            // The first error matters more than one in its wording, so it is shown unformatted.
            return Value.False;
        }
    }

    private static Value Describe(Who self, RecordType kind, Value who, Value message, Value[] irritants) =>
        Raising.Describe(
            self,
            Condition.Combine(self, Condition.Simple(kind), Condition.Simple(ConditionTypes.Format)),
            who,
            message,
            irritants);
}
