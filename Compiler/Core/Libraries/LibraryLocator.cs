using System.Globalization;
using System.Text;
using Sickle.Compiler.Diagnostics;
using Sickle.Compiler.Expansion;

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
            .SelectMany(IEnumerable<string> (parts) => [Path.Join([.. parts.Select(Escape)]), Path.Join([.. parts])])
            .Distinct()
            .ToList();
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
        + string.Join(", ", Roots.Select(root => $"'{(root.Length == 0 ? "." : root)}'").DefaultIfEmpty("no folder"))
        + "; add a folder with -L";

    /// <summary>A library under one of the roots whose name is spelled nearly the same, part by part.</summary>
    public LibraryName? FindSimilar(LibraryName name)
    {
        foreach (var root in Roots)
        {
            var folder = root.Length == 0 ? "." : root;
            List<string> parts = [];
            foreach (var part in name.Parts)
            {
                var entries = Entries(folder, areFolders: parts.Count < name.Parts.Length - 1);
                if ((entries.ContainsKey(part) ? part : NearestName.Find(part, entries.Keys)) is not { } nearest)
                {
                    break;
                }

                parts.Add(nearest);
                folder = entries[nearest];
            }

            if (parts.Count == name.Parts.Length && !parts.SequenceEqual(name.Parts))
            {
                return new LibraryName([.. parts]);
            }
        }

        return null;
    }

    /// <summary>The paths in a folder, by the part of a name that each stands for.</summary>
    private Dictionary<string, string> Entries(string folder, bool areFolders)
    {
        Dictionary<string, string> entries = [];
        try
        {
            foreach (var path in areFolders ? Directory.GetDirectories(folder) : Directory.GetFiles(folder))
            {
                var entry = Path.GetFileName(path);
                var extension =
                    areFolders ? "" : extensions.FirstOrDefault(e => entry.EndsWith(e, StringComparison.Ordinal));
                if (extension is not null)
                {
                    entries[Uri.UnescapeDataString(entry[..^extension.Length])] = path;
                }
            }
        }
        catch (Exception failure) when (InputErrors.IsFileFailure(failure))
        {
            // A folder that cannot be listed has nothing to suggest.
        }

        return entries;
    }

    private static IEnumerable<ImmutableArray<string>> Spellings(ImmutableArray<string> parts)
    {
        yield return parts;
        if (parts is ["srfi", var second, ..] && second.TrimStart(':') is var number
            && (parts.Length == 2 || (parts.Length == 3 && second != number)))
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
