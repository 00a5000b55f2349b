namespace Sickle.Text;

/// <summary>One of Unicode's four case mappings, in its simple (one to one) and full forms.</summary>
internal sealed class CaseTable
{
    public static readonly CaseTable Upper, Lower, Title, Fold;

    private readonly Dictionary<int, int> simple = [];
    private readonly Dictionary<int, int[]> full;

    // An explicit constructor runs at first use and no sooner, so ASCII text never loads the file.
    static CaseTable()
    {
        var file = new UcdFile("Case");
        Upper = new(file, nameof(Upper));
        Lower = new(file, nameof(Lower));
        Title = new(file, nameof(Title));
        Fold = new(file, nameof(Fold));
    }

    private CaseTable(UcdFile file, string name)
    {
        full = file.Sequences($"Full{name}");
        foreach (var run in file.Rows(name))
        {
            var (first, last, stride, image) = (run[0], run[1], run[2], run[3]);
            for (var character = first; character <= last; character += stride)
            {
                simple[character] = image + (character - first);
            }
        }
    }

    public int Map(int character) => simple.TryGetValue(character, out var image) ? image : character;

    public void AppendFull(List<int> output, int character)
    {
        if (full.TryGetValue(character, out var image))
        {
            output.AddRange(image);
        }
        else
        {
            output.Add(Map(character));
        }
    }

    public int[] MapFull(ReadOnlySpan<int> text)
    {
        List<int> output = new(text.Length);
        foreach (var character in text)
        {
            AppendFull(output, character);
        }

        return [.. output];
    }
}
