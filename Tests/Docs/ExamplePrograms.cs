using System.Text.RegularExpressions;

namespace Sickle.Tests.Docs;

/// <summary>Turns the <c>scheme</c> fences of a page into programs that check what its comments claim.</summary>
/// <remarks>
/// A fence that starts with <c>(import</c> starts a program, and later fences continue it. A comment makes a claim
/// about the form that ends before it, which starts at the nearest unindented line:
/// <code>
/// (div-and-mod 7 2)     ; => 3 1              the values, as write prints them
/// (display "a\nb\n")    ; prints a b          the output, with a space for each inner line ending
/// (car 0)               ; raises &amp;assertion   a condition type, or the object as write prints it
/// </code>
/// Other forms just run. A program keeps the line numbers of its page.
/// </remarks>
internal static partial class ExamplePrograms
{
    private const string Import = "(import";

    public static IEnumerable<string> Of(string[] page)
    {
        var programs = new List<string[]>();
        var (isCode, formStart) = (false, 0);
        foreach (var (number, line) in page.Index())
        {
            if (line.StartsWith("```", StringComparison.Ordinal))
            {
                isCode = line == "```scheme";
            }
            else if (isCode && line.StartsWith(Import, StringComparison.Ordinal))
            {
                programs.Add(new string[page.Length]);
                programs[^1][number] = line.Insert(Import.Length, " (prefix (examples) example:)");
            }
            else if (isCode)
            {
                Assert.That(programs, Is.Not.Empty, $"line {number + 1} comes before any import");
                formStart = line is [not (' ' or ';'), ..] ? number : formStart;
                programs[^1][number] = line;
                if (Claim().Match(line) is { Success: true } claim)
                {
                    programs[^1][number] = $"{line[..claim.Index]} {Quoted(claim.Groups["text"].Value)})";
                    programs[^1][formStart] = $"(example:{claim.Groups["verb"]} {programs[^1][formStart]}";
                }
            }
        }

        return programs.Select(lines => $"{string.Join('\n', lines)}\n(example:finish)\n");
    }

    private static string Quoted(string text) =>
        $"\"{text.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\"";

    [GeneratedRegex(@"(?<=^|\s); (?<verb>=>|prints|raises) (?<text>.*\S)")]
    private static partial Regex Claim();
}
