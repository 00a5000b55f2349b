using System.Reflection;
using System.Runtime.InteropServices;
using Sickle.Compiler.Diagnostics;
using Sickle.Compiler.Hosting;
using Sickle.Compiler.Libraries;

namespace Sickle.Compiler.Embedding;

/// <summary>
/// Finds the compiled libraries that the application references, which .NET loads only at their first use.
/// </summary>
internal static class ApplicationLibraries
{
    private static readonly Lazy<Dictionary<LibraryName, string>> AssemblyNames = new(Search);

    public static void LoadIfMissing(LibrarySet libraries, LibraryName name)
    {
        if (libraries.ByKey(name.Key) is null && AssemblyNames.Value.TryGetValue(name, out var assembly))
        {
            libraries.References.AddLoaded(Assembly.Load(new AssemblyName { Name = assembly }));
        }
    }

    private static Dictionary<LibraryName, string> Search()
    {
        var framework = RuntimeEnvironment.GetRuntimeDirectory();
        var isSelfContained = framework == AppContext.BaseDirectory;
        var paths = (AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES") as string ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Where(path => isSelfContained || !path.StartsWith(framework, StringComparison.Ordinal));
        Dictionary<LibraryName, string> found = [];
        foreach (var file in paths.Select(path => LibraryFile.Open(path, new DiagnosticBag())).OfType<LibraryFile>())
        {
            foreach (var library in file.Libraries)
            {
                found.TryAdd(library.Name, file.AssemblyName);
            }
        }

        return found;
    }
}
