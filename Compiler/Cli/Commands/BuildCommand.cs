using System.CommandLine;
using System.Reflection;
using System.Text;
using Sickle.Compiler.Hosting;
using Sickle.Tool.Output;

namespace Sickle.Tool.Commands;

internal static class BuildCommand
{
    public static Command Create()
    {
        var files = SharedOptions.Sources();
        var output = new Option<string>("-o", "--output")
        {
            Description = "The assembly to write. What it needs is put beside it.",
            HelpName = "OUT/Name.dll",
            Required = true,
        };
        output.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: var path }] && !NamesAnAssembly(path))
            {
                result.AddError($"The output must be a file such as out/Name.dll, not '{path}'.");
            }
        });

        var command = SharedOptions.Compiling("build", "Compile libraries, or a program, into one assembly.");
        command.Add(files);
        command.Add(output);
        command.SetAction(parsed => Job.Run(
            SharedOptions.Read(parsed),
            job => Build(job, parsed.GetRequiredValue(files), parsed.GetRequiredValue(output))));
        return command;
    }

    private static bool NamesAnAssembly(string path) =>
        path.EndsWith(".dll", StringComparison.OrdinalIgnoreCase)
        && !string.IsNullOrWhiteSpace(Path.GetFileNameWithoutExtension(path));

    private static void Build(Job job, string[] files, string output)
    {
        var name = Path.GetFileNameWithoutExtension(output);
        if (Installation.Namesake(name) is { } reserved)
        {
            job.Diagnostics.Report(ToolErrors.NameTaken(output, reserved));
            return;
        }

        if (job.Load(files).Emit(name) is not { } assembly)
        {
            return;
        }

        var needed = Needed(assembly);
        if (needed.TryGetValue(name, out var namesake))
        {
            job.Diagnostics.Report(ToolErrors.NameTaken(output, namesake));
            return;
        }

        try
        {
            Write(assembly, needed, Path.GetFullPath(output));
            job.Logger.Wrote(output);
        }
        catch (Exception refusal) when (FileTrouble.Is(refusal))
        {
            job.Diagnostics.Report(ToolErrors.CannotWrite(output, refusal));
        }
    }

    /// <summary>Paths by assembly name, which is the name that .NET looks for whatever the file was called.</summary>
    private static Dictionary<string, string> Needed(CompiledAssembly assembly)
    {
        Dictionary<string, string> needed = new(StringComparer.OrdinalIgnoreCase);
        foreach (var path in assembly.RequiredAssemblies.Concat(Installation.AssembliesToShip(assembly.UsesEval)))
        {
            needed.TryAdd(AssemblyName.GetAssemblyName(path).Name!, path);
        }

        return needed;
    }

    private static void Write(CompiledAssembly assembly, Dictionary<string, string> needed, string output)
    {
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(output)!).FullName;
        using var files = new StagedFiles();
        foreach (var (name, path) in needed)
        {
            files.Add(Path.Join(folder, $"{name}.dll"), File.ReadAllBytes(path));
            if (Path.ChangeExtension(path, ".pdb") is var pdb && File.Exists(pdb))
            {
                files.Add(Path.Join(folder, $"{name}.pdb"), File.ReadAllBytes(pdb));
            }
        }

        if (assembly.IsProgram)
        {
            var runtimeConfig = File.ReadAllBytes(Installation.RuntimeConfig);
            files.Add(Path.ChangeExtension(output, ".runtimeconfig.json"), runtimeConfig);
        }

        files.Add(Path.ChangeExtension(output, ".xml"), Encoding.UTF8.GetBytes(assembly.XmlDocs));
        files.Add(Path.ChangeExtension(output, ".pdb"), assembly.Pdb);

        // Last, so that whoever sees the new assembly finds all that goes with it.
        files.Add(output, assembly.Image);
        files.Commit();
    }
}
