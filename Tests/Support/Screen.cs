using System.Globalization;
using System.Text.RegularExpressions;

namespace Sickle.Tests.Support;

/// <summary>As much of a terminal's display as the line editor uses. Lines that scroll off are kept.</summary>
internal sealed partial class Screen(int rows, int columns, Action<string> answer)
{
    private readonly List<(char Character, string Style)[]> lines = [];
    private string unread = "";
    private string style = "";
    private int top;
    private int row;
    private int column;

    /// <summary>Every line, without the blanks at its end.</summary>
    public string Text => string.Join('\n', lines.Select(line => Characters(line).TrimEnd())).TrimEnd();

    public int CursorLine => top + row;

    /// <summary>The characters of the cursor's line that have a graphic rendition, such as 7 for inverse.</summary>
    public string Styled(int rendition) => Characters(Line(row).Where(cell =>
        cell.Style?.Split(';').Contains(rendition.ToString(CultureInfo.InvariantCulture)) == true));

    public void Write(string text)
    {
        unread += text;
        while (Token().Match(unread) is { Success: true } token)
        {
            unread = unread[token.Length..];
            if (token.Groups["command"].Success)
            {
                Obey(token.Groups["command"].Value[0], token.Groups["operands"].Value);
            }
            else if (token.Length == 1)
            {
                Put(token.Value[0]);
            }
        }
    }

    [GeneratedRegex(@"\A(?:\e\[(?<operands>[0-?]*)[ -/]*(?<command>[@-~])|\e\][^\a]*\a|\e\(.|\e[^\[\](]|[^\e])")]
    private static partial Regex Token();

    private static string Characters(IEnumerable<(char Character, string Style)> cells) =>
        string.Concat(cells.Select(cell => cell.Character == '\0' ? ' ' : cell.Character));

    private (char Character, string Style)[] Line(int onScreen)
    {
        while (lines.Count <= top + onScreen)
        {
            lines.Add(new (char, string)[columns]);
        }

        return lines[top + onScreen];
    }

    private void Put(char character)
    {
        if (character == '\n' || (column == columns && !char.IsControl(character)))
        {
            (top, row) = row == rows - 1 ? (top + 1, row) : (top, row + 1);

            // The pseudo-terminal is opened without the usual turning of a line feed into CR LF.
            column = 0;
        }

        column = character switch { '\r' => 0, '\b' => Math.Max(0, column - 1), _ => column };
        if (!char.IsControl(character))
        {
            Line(row)[column++] = (character, style);
        }
    }

    private void Obey(char command, string operands)
    {
        var numbers = operands.Split(';').Select(word => int.TryParse(word, out var number) ? number : 0).ToArray();
        var count = Math.Max(1, numbers[0]);
        switch (command)
        {
            case 'A' or 'B':
                row = Math.Clamp(row + (command == 'A' ? -count : count), 0, rows - 1);
                break;
            case 'C' or 'D' or 'G':
                var wanted = command == 'G' ? count - 1 : column + (command == 'C' ? count : -count);
                column = Math.Clamp(wanted, 0, columns - 1);
                break;
            case 'H':
                (row, column) = (Math.Min(count, rows) - 1, Math.Clamp(numbers.ElementAtOrDefault(1), 1, columns) - 1);
                break;
            case 'K' or 'J':
                Line(row).AsSpan(column).Clear();
                var kept = command == 'K' ? lines.Count : numbers[0] == 0 ? top + row + 1 : top;
                lines.RemoveRange(kept, lines.Count - kept);
                break;
            case 'm':
                style = numbers[0] == 0 ? operands : $"{style};{operands}";
                break;
            case 'n':
                answer($"\e[{row + 1};{Math.Min(column + 1, columns)}R");
                break;
        }
    }
}
