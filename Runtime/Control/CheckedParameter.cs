namespace Sickle.Control;

/// <summary>Makes the parameters that C# reads and that accept only some values.</summary>
internal static class CheckedParameter
{
    /// <summary>An error says that a refused value is not what was <paramref name="expected"/>.</summary>
    public static Parameter Make(string name, Value initial, string expected, Func<Value, bool> accepts) =>
        new(name, initial, new Check(name, expected, accepts));

    /// <summary>One that holds a symbol among the <paramref name="choices"/>.</summary>
    public static Parameter OneOf(string name, string initial, params string[] choices) => Make(
        name,
        Symbol.Named(initial),
        $"one of {string.Join(", ", choices)}",
        value => value.Ref is Symbol && Array.Exists(choices, choice => Symbol.Named(choice).Is(value)));

    /// <summary>One that takes any value as true or false.</summary>
    public static Parameter Flag(string name, bool initial) => new(name, Value.Boolean(initial), new Truth());

    private sealed class Truth : Procedure
    {
        internal override Value Invoke1(Context context, Value a) => Value.Boolean(a.IsTrue);
    }

    private sealed class Check(string who, string expected, Func<Value, bool> accepts) : Procedure
    {
        internal override Value Invoke1(Context context, Value a) =>
            accepts(a) ? a : throw Violation.WrongType(who, a, expected);
    }
}
