using System.Globalization;
using System.Text;

namespace Sickle.Compiler.Libraries;

/// <summary>Finds the source file of a library by its name.</summary>
internal sealed class LibraryLocator(SourceFiles files, ImmutableArray<string> extensions)
{
    public static ImmutableArray<string> DefaultExtensions { get; } = [".sickle.sls", ".sls", ".sld", ".ss", ".scm"];

    /// <summary>Searched in order.</summary>
    public List<string> Roots { get; } = [];

    public (string Path, string PortablePath)? Find(LibraryName name)
    {
        var stems = Spellings(name.Parts)
            .SelectMany(IEnumerable<string> (parts) => [Path.Join([.. parts.Select(Escape)]), Path.Join([.. parts])]).Distinct().ToList();
        foreach (var root in Roots)
        {
            foreach (var relative in stems.SelectMany(stem => extensions.Select(extension => stem + extension)))
            {
                if (files.Exists(Path.Join(root, relative)))
                {
                    return (Path.Join(root, relative), relative);
                }
            }
        }

        return null;
    }

    public string DescribeSearch(LibraryName name) =>
        $"looked for {string.Join('/', name.Parts.Select(Escape))}{{{string.Join(',', extensions)}}} in "
        + $"{string.Join(", ", Roots.Select(root => $"'{(root.Length == 0 ? "." : root)}'").DefaultIfEmpty("no folder"))}; add a folder with -L";

    private static IEnumerable<ImmutableArray<string>> Spellings(ImmutableArray<string> parts)
    {
        yield return parts;
        if (parts is ["srfi", var second, ..] && second.TrimStart(':') is var number && (parts.Length == 2 || (parts.Length == 3 && second != number)))
        {
            yield return ["srfi", $":{number}"];
            yield return ["srfi", number];
        }
    }

    private static string Escape(string part) => string.Concat(Encoding.UTF8.GetBytes(part).Select(unit =>
        char.IsAsciiLetterOrDigit((char)unit) || "-_+.".Contains((char)unit, StringComparison.Ordinal)
            ? ((char)unit).ToString()
            : string.Create(CultureInfo.InvariantCulture, $"%{unit:x2}")));
}
