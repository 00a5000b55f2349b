using System.Globalization;

namespace Sickle.Conditions;

/// <summary>Phrases that run-time errors and compile-time diagnostics share.</summary>
internal static class Wording
{
    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>Such as "1 or 2 arguments" or "at least 3 arguments".</summary>
    /// <param name="clauses">Each a fixed count, or the bitwise complement of a minimum.</param>
    public static string Arity(IReadOnlyCollection<int> clauses)
    {
        var minimum = clauses.Where(count => count < 0).Select(count => ~count).DefaultIfEmpty(int.MaxValue).Min();
        while (minimum is > 0 and < int.MaxValue && clauses.Contains(minimum - 1))
        {
            minimum--;
        }

        var counts = clauses.Where(count => count >= 0 && count < minimum).Distinct().Order().ToList();
        var choices = counts.ConvertAll(count => count.ToString(CultureInfo.InvariantCulture));
        if (minimum < int.MaxValue)
        {
            counts.Add(minimum);
            choices.Add(string.Create(CultureInfo.InvariantCulture, $"at least {minimum}"));
        }

        return choices.Count == 0
            ? "no number of arguments"
            : $"{Alternatives(choices)} argument{(counts[^1] == 1 ? "" : "s")}";
    }

    /// <summary>"a", "a or b", "a, b or c".</summary>
    public static string Alternatives(IReadOnlyList<string> choices) =>
        choices.Count == 1 ? choices[0] : $"{string.Join(", ", choices.SkipLast(1))} or {choices[^1]}";
}
