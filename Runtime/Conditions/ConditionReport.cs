using System.Text;
using Sickle.Records;
using Sickle.Syntax;

namespace Sickle.Conditions;

/// <summary>Words a raised value for people.</summary>
internal static class ConditionReport
{
    private const int LongestIrritant = 400;

    public static string? Who(Value payload) =>
        Condition.Find(payload, ConditionTypes.Who) is { } who ? Plain(who[0]) : null;

    public static string? Message(Value payload) =>
        Condition.Find(payload, ConditionTypes.Message) is { } message ? Plain(message[0]) : null;

    public static Value[] Irritants(Value payload) =>
        Condition.Find(payload, ConditionTypes.Irritants) is { } irritants && Pair.Length(irritants[0]) >= 0
            ? Pair.ToArray(default, irritants[0])
            : [];

    /// <summary>Such as "car: not a pair: 5".</summary>
    public static string Describe(Value payload)
    {
        if (!Condition.IsCondition(payload))
        {
            return $"a value that is not a condition was raised: {Brief(payload)}";
        }

        var text = new StringBuilder(Who(payload) is { } who ? $"{who}: " : "");
        if (FormattedConditions.Message(Context.Current, payload).Ref is SchemeString formatted)
        {
            return text.Append(formatted).ToString();
        }

        var message = Message(payload);
        text.Append(message ?? DescribeComponents(payload));
        var irritants = Condition.Find(payload, ConditionTypes.Syntax) is { } syntax && message is not null
            && !SyntaxViolation.QuotesCulprit(payload)
            ? [SyntaxData.Strip(syntax[1].IsTrue ? syntax[1] : syntax[0]), .. Irritants(payload)]
            : Irritants(payload);
        if (irritants.Length > 0)
        {
            text.Append(message?.EndsWith(':') == true ? " " : ": ").AppendJoin(' ', irritants.Select(Brief));
        }

        return text.ToString();
    }

    /// <summary>What <c>write</c> prints, cut short if it is long.</summary>
    public static string Brief(Value value) =>
        value.ToString() is var text && text.Length > LongestIrritant ? $"{text.AsSpan(0, LongestIrritant)}..." : text;

    private static string Plain(Value value) =>
        value.Ref is SchemeString or Symbol ? value.Ref.ToString()! : Brief(value);

    private static string DescribeComponents(Value condition)
    {
        var parts = Condition.Components(default, condition)
            .Where(part => part.Type != ConditionTypes.Who && part.Type != ConditionTypes.Irritants)
            .Select(DescribeComponent);
        return string.Join(' ', ["condition", .. parts]);
    }

    private static string DescribeComponent(Record part) => part.Type.Size == 0
        ? part.Type.Name.Name
        : $"({part.Type.Name} {string.Join(' ', Enumerable.Range(0, part.Type.Size).Select(i => Brief(part[i])))})";
}
