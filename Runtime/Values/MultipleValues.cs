using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sickle.Values;

/// <summary>
/// One of several results. An array of these, unlike a <c>Value[]</c>, cannot be mistaken for a vector.
/// </summary>
internal readonly struct Result(Value value)
{
    public readonly Value Value = value;
}

/// <summary>
/// Zero results, or more than one, travel as a single <c>Result[]</c>, so any frame can pass them on.
/// </summary>
internal static class MultipleValues
{
    [Primitive("values", Traits.Removable)]
    public static Value Of(Value only) => only;

    [Primitive("values", Traits.Removable)]
    public static Value Of(Value first, Value second) => new(new Result[] { new(first), new(second) });

    [Primitive("values", Traits.Removable)]
    public static Value Of(Value first, Value second, Value third) =>
        new(new Result[] { new(first), new(second), new(third) });

    [Primitive("values", Traits.Removable)]
    public static Value Of(params Value[] items) => Of(items.AsSpan());

    public static Value Of(ReadOnlySpan<Value> items)
    {
        if (items.Length == 1)
        {
            return items[0];
        }

        var results = new Result[items.Length];
        for (var i = 0; i < results.Length; i++)
        {
            results[i] = new Result(items[i]);
        }

        return new Value(results);
    }

    public static ReadOnlySpan<Value> AsSpan(Result[] results) => MemoryMarshal.CreateReadOnlySpan(
        ref Unsafe.As<Result, Value>(ref MemoryMarshal.GetArrayDataReference(results)), results.Length);

    public static Value[] ToArray(Value results) =>
        results.Ref is Result[] several ? AsSpan(several).ToArray() : [results];

    /// <summary>Checks that there are <paramref name="count"/> results, which is not 1.</summary>
    [Primitive("$expect-values")]
    public static Result[] Expect(Value results, int count) =>
        results.Ref is Result[] several && several.Length == count ? several : throw WrongCount(results, count);

    [Primitive("$expect-one-value")]
    public static Value ExpectOne(Value results) => results.Ref is Result[]? throw WrongCount(results, 1) : results;

    [Primitive("$values-ref")]
    public static Value Ref(Result[] results, int index) => results[index].Value;

    private static SchemeException WrongCount(Value results, int expected)
    {
        var received = ToArray(results);
        return Violation.Assertion(
            "call-with-values",
            $"expected {Wording.Count(expected, "value")}, but received {received.Length}",
            received);
    }
}
