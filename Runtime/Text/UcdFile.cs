using System.Globalization;

namespace Sickle.Text;

/// <summary>One embedded extract of the Unicode Character Database. Ucd/README.md gives the format.</summary>
internal sealed class UcdFile
{
    private readonly Dictionary<string, List<int[]>> sections = [];

    public UcdFile(string name)
    {
        using var reader = new StreamReader(typeof(UcdFile).Assembly.GetManifestResourceStream($"Ucd.{name}")!);
        List<int[]> rows = [];
        while (reader.ReadLine() is { } line)
        {
            if (line is ['[', .. var section, ']'])
            {
                sections[section] = rows = [];
            }
            else if (line is [not '#', ..])
            {
                foreach (var row in line.Split(','))
                {
                    rows.Add(Array.ConvertAll(row.Split(' '), ParseHex));
                }
            }
        }
    }

    public List<int[]> Rows(string section) => sections[section];

    public CodePointSet Set(string section) => new(Rows(section));

    /// <summary>Maps the first number of each row to the others.</summary>
    public Dictionary<int, int[]> Sequences(string section)
    {
        Dictionary<int, int[]> sequences = [];
        foreach (var row in Rows(section))
        {
            sequences[row[0]] = row[1..];
        }

        return sequences;
    }

    private static int ParseHex(string digits) =>
        int.Parse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);
}
