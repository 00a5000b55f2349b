using System.Reflection;
using System.Runtime.Loader;
using Sickle.Hosting;

namespace Sickle.Tool.Running;

/// <summary>An assembly that a program needs and the tool does not hold.</summary>
internal sealed record Dependency(string Name, string Path);

/// <summary>A compiled program, held in memory.</summary>
internal sealed record RunnableProgram(byte[] Image, byte[] Pdb, Dependency[] Dependencies)
{
    /// <summary>Runs it in this process, and gives its exit status.</summary>
    public int Run(RunRequest request)
    {
        var settings = request.Settings;
        var folder = Path.GetDirectoryName(Path.GetFullPath(request.Program))!;
        EvalSettings.LibraryRoots = [.. Array.ConvertAll(settings.LibraryRoots, Path.GetFullPath), folder];
        EvalSettings.References = Array.ConvertAll(settings.References, Path.GetFullPath);
        EvalSettings.LibraryExtensions = settings.LibraryExtensions;

        AssemblyLoadContext.Default.Resolving += Resolve;
        var assembly = AssemblyLoadContext.Default.LoadFromStream(new MemoryStream(Image), new MemoryStream(Pdb));
        return ProgramHost.Run(assembly, [request.Program, .. request.Arguments]);
    }

    private Assembly? Resolve(AssemblyLoadContext context, AssemblyName wanted) =>
        Array.Find(Dependencies, dependency => dependency.Name == wanted.Name) is { } found
            ? context.LoadFromAssemblyPath(found.Path)
            : null;
}
