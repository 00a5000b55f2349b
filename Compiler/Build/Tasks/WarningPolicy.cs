using System.Text.RegularExpressions;

namespace Sickle.Build;

/// <summary>Gives a project's warning properties the meaning that they have for C#.</summary>
internal sealed class WarningPolicy(string silenced, bool allAreErrors, string errors, string notErrors)
{
    private static readonly Regex Warning = new(@": warning (SCK\d+): ");

    /// <summary>A line of the compiler's output as it should be logged, or null to drop it.</summary>
    public string? Apply(string line)
    {
        if (Warning.Match(line) is not { Success: true } match)
        {
            return line;
        }

        var code = match.Groups[1].Value;
        return Lists(silenced, code) ? null
            : Lists(errors, code) || (allAreErrors && !Lists(notErrors, code))
                ? Warning.Replace(line, ": error $1: ", 1)
            : line;
    }

    public override string ToString() =>
        string.Join(" | ", [$"{allAreErrors}", .. new[] { silenced, errors, notErrors }.Select(Normalize)]);

    private static string Normalize(string list) => string.Join(";", Codes(list));

    private static bool Lists(string list, string code) => Codes(list).Contains(code, StringComparer.OrdinalIgnoreCase);

    private static string[] Codes(string list) =>
        list.Split([';', ',', ' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
}
