using System.CommandLine;
using Sickle.Compiler.Libraries;

namespace Sickle.Tool.Commands;

internal static class InspectCommand
{
    private const int Columns = 100;

    public static Command Create()
    {
        var assembly = SharedOptions.Paths<string>("Name.dll", "A compiled library.", ArgumentArity.ExactlyOne);
        var command = new Command("inspect", "List an assembly's libraries, exports, imports and format version.")
        {
            assembly, SharedOptions.Verbose,
        };
        command.SetAction(parsed =>
            Job.Run(SharedOptions.Read(parsed), job => Inspect(job, parsed.GetRequiredValue(assembly))));
        return command;
    }

    private static void Inspect(Job job, string path)
    {
        if (LibraryFile.Open(path, job.Diagnostics) is not { } file)
        {
            return;
        }

        List<string> lines = [$"assembly {file.AssemblyName}, format version {file.FormatVersion}"];
        foreach (var library in file.Libraries.OrderBy(library => library.Name.Key, StringComparer.Ordinal))
        {
            var version = library.Version.IsEmpty ? "" : $", version ({string.Join(' ', library.Version)})";
            lines.AddRange("", $"library {library.Name}{version}");
            lines.AddRange(Wrapped("imports", library.Imports.Select(import => $"{import}")));
            lines.AddRange(Wrapped("exports", library.Exports.Keys.Select(name => $"{name}")));
        }

        job.Show(string.Join(Environment.NewLine, lines));
    }

    private static IEnumerable<string> Wrapped(string heading, IEnumerable<string> items)
    {
        var line = $"  {heading}:";
        var indent = line.Length;
        foreach (var item in items.Order(StringComparer.Ordinal))
        {
            if (line.Length > indent && line.Length + item.Length >= Columns)
            {
                yield return line;
                line = new string(' ', indent);
            }

            line += $" {item}";
        }

        yield return line;
    }
}
