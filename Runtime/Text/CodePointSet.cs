namespace Sickle.Text;

/// <summary>A set of characters, made from ascending ranges that do not touch.</summary>
internal sealed class CodePointSet
{
    // Membership flips at each of these.
    private readonly int[] edges;

    public CodePointSet(List<int[]> ranges)
    {
        edges = new int[ranges.Count * 2];
        for (var i = 0; i < ranges.Count; i++)
        {
            edges[2 * i] = ranges[i][0];
            edges[(2 * i) + 1] = ranges[i][1] + 1;
        }
    }

    public bool Contains(int character)
    {
        var found = edges.AsSpan().BinarySearch(character);
        var edgesPassed = found >= 0 ? found + 1 : ~found;
        return edgesPassed % 2 == 1;
    }
}
