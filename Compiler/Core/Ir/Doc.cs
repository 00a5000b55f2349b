using System.Text;

namespace Sickle.Compiler.Ir;

/// <summary>A parenthesised form that is printed on one line if it fits, and indented over several if not.</summary>
internal sealed class Doc
{
    private readonly string open;
    private readonly string close;
    private readonly Doc[] items;
    private readonly int onFirstLine;
    private readonly long length;

    private Doc(string open, Doc[] items, string close, int onFirstLine)
    {
        (this.open, this.items, this.close, this.onFirstLine) = (open, items, close, onFirstLine);
        length = open.Length + close.Length + items.Sum(item => item.length) + Math.Max(0, items.Length - 1);
    }

    public static implicit operator Doc(string atom) => new(atom, [], "", 0);

    public static Doc Form(int onFirstLine, params Doc[] items) => new("(", items, ")", onFirstLine);

    public static Doc Bracket(params Doc[] items) => new("[", items, "]", 1);

    public string Render(int width) => Append(new StringBuilder(), 0, width).ToString();

    private StringBuilder Append(StringBuilder output, int column, int width)
    {
        if (StackGuard.IsLow)
        {
            return StackGuard.OnFreshStack(
                (this, output, column, width), static s => s.Item1.Append(s.output, s.column, s.width));
        }

        // Indentation stops growing, so that very deep code does not print in quadratic space.
        var indent = Math.Min(column + (items is [{ items.Length: 0 }, ..] && open == "(" ? 2 : 1), width * 3 / 4);
        var fits = column + length <= width;
        output.Append(open);
        column += open.Length;
        for (var i = 0; i < items.Length; i++)
        {
            if (i > 0)
            {
                var breaks = !fits && i >= onFirstLine;
                column = breaks ? indent : column + 1;
                _ = breaks ? output.Append('\n').Append(' ', indent) : output.Append(' ');
            }

            items[i].Append(output, column, width);
            column += (int)Math.Min(items[i].length, width);
        }

        return output.Append(close);
    }
}
