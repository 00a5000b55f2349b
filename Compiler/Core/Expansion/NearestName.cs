namespace Sickle.Compiler.Expansion;

/// <summary>Finds what a misspelt name was meant to be.</summary>
internal static class NearestName
{
    private const int LongestName = 80;

    /// <summary>The candidate that is the fewest edits away, if that is few for the name's length.</summary>
    public static Symbol? Find(Symbol name, IEnumerable<Symbol> candidates) =>
        Find(name.Name, candidates.Select(candidate => candidate.Name)) is { } nearest ? Symbol.Intern(nearest) : null;

    /// <inheritdoc cref="Find(Symbol, IEnumerable{Symbol})"/>
    public static string? Find(string text, IEnumerable<string> candidates)
    {
        var fewest = text.Length switch { < 3 or > LongestName => 0, < 8 => 1, _ => 2 };
        string? nearest = null;
        foreach (var candidate in candidates)
        {
            if (candidate == text || text.Length > LongestName || Math.Abs(candidate.Length - text.Length) > fewest)
            {
                continue;
            }

            var edits = Edits(text.ToUpperInvariant(), candidate.ToUpperInvariant());
            if (edits < fewest
                || (edits == fewest && (nearest is null || string.CompareOrdinal(candidate, nearest) < 0)))
            {
                (nearest, fewest) = (candidate, edits);
            }
        }

        return nearest;
    }

    /// <summary>Counts insertions, deletions, replacements and swaps of neighbours.</summary>
    private static int Edits(string from, string to)
    {
        var cost = new int[from.Length + 1, to.Length + 1];
        for (var i = 0; i <= from.Length; i++)
        {
            for (var j = 0; j <= to.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(
                        Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1,
                        cost[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[from.Length, to.Length];
    }
}
