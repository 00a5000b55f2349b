using System.CommandLine;
using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text;
using Sickle.Compiler.Hosting;
using Sickle.Compiler.Libraries;
using Sickle.Tool.Commands;
using Sickle.Tool.Output;

namespace Sickle.Tool.Projects;

/// <summary>The compiler's side of Sickle.Build. It copies no dependencies: that is MSBuild's job.</summary>
internal sealed class ProjectBuild(Job job, ProjectRequest request)
{
    private static readonly string[] OwnAssemblies =
        ["Sickle.Runtime", LinkedLibrary.StandardAssembly, "Sickle.Compiler"];

    private readonly List<string> references = [.. request.Settings.References];
    private readonly List<string> written = [];

    private string RebuiltFolder => Path.Join(Path.GetDirectoryName(request.Output), "rebuilt");

    public static Command CreateCommand()
    {
        var file = new Argument<FileInfo>("REQUEST").AcceptExistingOnly();
        var command = new Command("build-project", "Compile for the MSBuild task.") { file };
        command.Hidden = true;
        command.SetAction(parsed =>
        {
            // The task reads UTF-8, whatever the console's code page.
            Console.SetError(new StreamWriter(Console.OpenStandardError()) { AutoFlush = true });
            var request = new ProjectRequest(parsed.GetRequiredValue(file).FullName);
            return Job.Run(request.Settings, job => new ProjectBuild(job, request).Run());
        });
        return command;
    }

    private static bool IsAnotherBuildOfOurs(string path)
    {
        var name = Path.GetFileNameWithoutExtension(path);
        if (!OwnAssemblies.Contains(name))
        {
            return false;
        }

        using var image = new PEReader(File.OpenRead(path));
        var metadata = image.GetMetadataReader();
        return metadata.GetGuid(metadata.GetModuleDefinition().Mvid)
            != Assembly.Load(name).ManifestModule.ModuleVersionId;
    }

    private void Run()
    {
        try
        {
            if (references.Find(IsAnotherBuildOfOurs) is { } other)
            {
                job.Diagnostics.Report(ToolErrors.VersionsDiffer(other));
            }
            else if (LinkReferences() is { } compilation && Compile(compilation))
            {
                DeleteLeftovers();
                var read = compilation.Inputs.Keys.Union(request.Settings.References);
                File.WriteAllLines(
                    request.FileList, [.. read.Select(path => $"< {path}"), .. written.Select(path => $"> {path}")]);
            }
        }
        catch (Exception refusal) when (FileTrouble.Is(refusal))
        {
            job.Diagnostics.Report(ToolErrors.CannotWrite(request.Output, refusal));
        }
    }

    /// <summary>
    /// Rebuilds each outdated reference from its embedded source, under its own name, since C# may call it too.
    /// </summary>
    /// <returns>A compilation whose references are all current, or null after errors.</returns>
    private Compilation? LinkReferences()
    {
        while (true)
        {
            var compilation = Start(references);
            if (compilation.Diagnostics.ErrorCount > 0)
            {
                return null;
            }

            if (compilation.Outdated is not [_, ..] outdated)
            {
                return compilation;
            }

            // An older format does not say what it depends on, so the order is found by trial. If all fail,
            // the first is tried again, so that its errors are the ones shown.
            var current = references.Except(outdated.Select(file => file.Path)).ToList();
            if (!outdated.Any(file => TryRebuild(file, current)) && !TryRebuild(outdated[0], current))
            {
                job.Diagnostics.Report(ToolErrors.CannotRebuild(outdated[0].Path));
                return null;
            }
        }
    }

    private bool TryRebuild(LibraryFile file, List<string> current)
    {
        var compilation = Start(current);
        compilation.AddSourcesOf(file);

        // One that was found only beside another is not among the files that MSBuild would replace.
        if (written.Contains(file.Path) || !references.Contains(file.Path)
            || compilation.Emit(file.AssemblyName) is not { } assembly)
        {
            return false;
        }

        var path = Path.Join(RebuiltFolder, Path.GetFileName(file.Path));
        Write(assembly, path);
        references[references.IndexOf(file.Path)] = path;
        return true;
    }

    private Compilation Start(List<string> against) => job.Start(job.Options with
    {
        References = [.. against],
        SourceRoot = request.Folder,
        StaleIsOutdated = true,
        NeedsSshReference = true,
    });

    private bool Compile(Compilation compilation)
    {
        if (request.Sources is not [_, ..] sources)
        {
            return true;
        }

        compilation.AddFiles(sources);
        if (compilation.Emit(Path.GetFileNameWithoutExtension(request.Output)) is not { } assembly)
        {
            return false;
        }

        if (request.IsProgram && !assembly.IsProgram)
        {
            job.Diagnostics.Report(ToolErrors.ProjectHasNoProgram());
            return false;
        }

        Write(assembly, request.Output);
        return true;
    }

    private void Write(CompiledAssembly assembly, string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using var files = new StagedFiles();
        Add(Path.ChangeExtension(path, ".xml"), Encoding.UTF8.GetBytes(assembly.XmlDocs));
        Add(Path.ChangeExtension(path, ".pdb"), assembly.Pdb);
        Add(path, assembly.Image);
        files.Commit();

        void Add(string file, byte[] content)
        {
            files.Add(file, content);
            written.Add(file);
        }
    }

    /// <summary>The targets use whatever is in the folder.</summary>
    private void DeleteLeftovers()
    {
        foreach (var file in Directory.Exists(RebuiltFolder) ? Directory.GetFiles(RebuiltFolder).Except(written) : [])
        {
            File.Delete(file);
        }
    }
}
