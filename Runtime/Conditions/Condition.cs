using Sickle.Records;

namespace Sickle.Conditions;

/// <summary>A condition made of any number of simple ones, which are records.</summary>
internal sealed class CompoundCondition(Record[] components)
{
    public Record[] Components { get; } = components;

    /// <summary>Where <c>error</c> raised it. It serves as an unlisted <c>&amp;continuation</c>.</summary>
    public Procedure? Origin { get; set; }
}

/// <summary>Builds conditions and looks inside them.</summary>
internal static class Condition
{
    public static Value Simple(RecordType type, params ReadOnlySpan<Value> fields) => new(Record.Create(type, fields));

    /// <summary>Adds a who (unless it is #f), a message and irritants to <paramref name="kind"/>.</summary>
    public static Value Describe(Value kind, Value who, Value message, ReadOnlySpan<Value> irritants)
    {
        var text = Simple(ConditionTypes.Message, message);
        var culprits = Simple(ConditionTypes.Irritants, Pair.List(irritants));
        return who.IsFalse
            ? Combine(default, kind, text, culprits)
            : Combine(default, kind, Simple(ConditionTypes.Who, who), text, culprits);
    }

    [Primitive("condition")]
    public static Value Combine(Who who, params Value[] conditions)
    {
        List<Record> components = new(conditions.Length);
        foreach (var condition in conditions)
        {
            components.AddRange(Components(who, condition));
        }

        return components.Count == 1 ? new(components[0]) : new(new CompoundCondition([.. components]));
    }

    [Primitive("condition?", Traits.Pure)]
    public static bool IsCondition(Value value) =>
        value.Ref is CompoundCondition || ConditionTypes.Root.HasInstance(value);

    [Primitive("simple-conditions")]
    public static Value SimpleConditions(Who who, Value condition) =>
        Pair.List(Array.ConvertAll(Components(who, condition), component => new Value(component)));

    [Primitive("$condition-type?")]
    public static bool IsConditionType(Value type) =>
        type.Ref is RecordType known && known.Extends(ConditionTypes.Root);

    [Primitive("$condition-has?")]
    public static bool Has(Value condition, RecordType type) => Find(condition, type) is not null;

    [Primitive("$condition-component")]
    public static Record Component(Value condition, RecordType type, Value who) => Find(condition, type)
        ?? throw Violation.WrongType((who.Ref as Symbol)?.Name, condition, $"a condition of type {type.Name}");

    /// <summary>The first component of a type, or null, also when the value is no condition.</summary>
    public static Record? Find(Value condition, RecordType type)
    {
        if (condition.Ref is not CompoundCondition compound)
        {
            return condition.Ref is Record simple && simple.Type.Extends(type) ? simple : null;
        }

        foreach (var component in compound.Components)
        {
            if (component.Type.Extends(type))
            {
                return component;
            }
        }

        return type == ConditionTypes.Continuation && compound.Origin is { } origin
            ? Record.Create(type, [origin])
            : null;
    }

    [Primitive("$mere-warning?")]
    public static bool IsMereWarning(Value value) =>
        Has(value, ConditionTypes.Warning) && !Has(value, ConditionTypes.Serious);

    public static Record[] Components(Who who, Value condition) => condition.Ref switch
    {
        CompoundCondition compound => compound.Components,
        Record simple when simple.Type.Extends(ConditionTypes.Root) => [simple],
        _ => throw Violation.WrongType(who, condition, "a condition"),
    };
}
