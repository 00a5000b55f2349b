namespace Sickle.Printing.Formatting;

/// <summary>The arithmetic of padding, tabs and justification.</summary>
internal static class Columns
{
    /// <summary>How much <c>~mincol,colinc,minpad a</c> adds to a text of some length.</summary>
    public static long Padding(Settings directive, int length)
    {
        long least = directive.Number(2) ?? 0;
        return least + RoundUp((directive.Number(0) ?? 0) - length - least, directive.Number(1) ?? 1);
    }

    /// <summary>How many spaces <c>~colnum,colinc t</c> adds.</summary>
    public static long ToTabStop(Settings directive, int column)
    {
        var (target, step) = ((long)(directive.Number(0) ?? 1), directive.Number(1) ?? 1);
        return directive.HasAt ? RoundUp(column + target, step) - column
            : column < target ? target - column
            : step <= 0 ? 0
            : step - (column - target) % step;
    }

    /// <summary>Spreads segments over a field, for <c>~mincol,colinc,minpad,padchar&lt;</c>.</summary>
    public static void Justify(FormatOutput output, Settings directive, List<int[]> segments)
    {
        segments = segments is [] ? [[]] : segments;
        var padsLeft = directive.HasColon || (segments.Count == 1 && !directive.HasAt);
        var gaps = segments.Count - 1 + (padsLeft ? 1 : 0) + (directive.HasAt ? 1 : 0);
        var (length, width) = (segments.Sum(segment => segment.Length), directive.Number(0) ?? 0);
        var isLone = segments.Count == 1 && !directive.HasColon && !directive.HasAt;
        var needed = length + (isLone ? 0L : gaps) * (directive.Number(2) ?? 0);
        var spare = width + RoundUp(needed - width, directive.Number(1) ?? 1) - length;
        for (var i = 0; i <= segments.Count; i++)
        {
            if (i == 0 ? padsLeft : i < segments.Count || directive.HasAt)
            {
                var share = (spare + gaps - 1) / gaps--;
                output.Repeat(directive.Character(3) ?? ' ', share);
                spare -= share;
            }

            output.Add(i < segments.Count ? segments[i] : []);
        }
    }

    private static long RoundUp(long amount, int step) =>
        amount <= 0 ? 0 : step <= 0 ? amount : (amount + step - 1) / step * step;
}
