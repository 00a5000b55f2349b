namespace Sickle.Repl;

/// <summary>The values that have been shown with a number, which <c>#@n</c> reads back.</summary>
internal static class NumberedValues
{
    private static readonly List<Value> Values = [];
    private static readonly Dictionary<object, int> Numbers = new(ReferenceEqualityComparer.Instance);

    /// <summary>An object keeps the number that it was first given.</summary>
    [Primitive("$number-value!")]
    public static long NumberOf(Value value)
    {
        var identity = value.Ref as Tag[] is null ? value.Ref : null;
        lock (Values)
        {
            if (identity is not null && !Numbers.TryAdd(identity, Values.Count + 1))
            {
                return Numbers[identity];
            }

            Values.Add(value);
            return Values.Count;
        }
    }

    public static Value? Find(int number)
    {
        lock (Values)
        {
            return number >= 1 && number <= Values.Count ? Values[number - 1] : (Value?)null;
        }
    }
}
