using System.CommandLine;
using Sickle.Compiler.Libraries;

namespace Sickle.Tool.Commands;

internal static class InspectCommand
{
    private const int Columns = 100;

    public static Command Create()
    {
        var assembly = SharedOptions.Paths<string>("Name.dll", "An assembly that Sickle built.", ArgumentArity.ExactlyOne);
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

        Console.WriteLine($"assembly {file.AssemblyName}, format version {file.FormatVersion}");
        foreach (var library in file.Libraries.OrderBy(library => library.Name.Key, StringComparer.Ordinal))
        {
            var version = library.Version.IsEmpty ? "" : $", version ({string.Join(' ', library.Version)})";
            Console.WriteLine();
            Console.WriteLine($"library {library.Name}{version}");
            WriteList("imports", library.Imports.Select(import => $"{import}"));
            WriteList("exports", library.Exports.Keys.Select(name => $"{name}"));
        }
    }

    private static void WriteList(string heading, IEnumerable<string> items)
    {
        var line = $"  {heading}:";
        var indent = line.Length;
        foreach (var item in items.Order(StringComparer.Ordinal))
        {
            if (line.Length > indent && line.Length + item.Length >= Columns)
            {
                Console.WriteLine(line);
                line = new string(' ', indent);
            }

            line += $" {item}";
        }

        Console.WriteLine(line);
    }
}
