using System.Reflection;
using System.Runtime.InteropServices;

namespace Sickle.Tool;

/// <summary>The files that the tool itself is made of.</summary>
internal static class Installation
{
    private const string Compiler = "Sickle.Compiler";

    public static string RuntimeConfig => PathOf("Sickle.Tool.runtimeconfig.json");

    public static string EvalScript => PathOf(Path.Join("Scripts", "eval.sps"));

    /// <summary>Differs between any two builds that might compile a program differently.</summary>
    public static string Identity => string.Join(
        ' ', RuntimeInformation.RuntimeIdentifier, BuildOf("Sickle.Tool"), BuildOf(Compiler),
        BuildOf("Sickle.Runtime"), BuildOf("Sickle.Stdlib"));

    public static bool HoldsAssembly(string path) =>
        path.EndsWith(".dll", StringComparison.Ordinal) && path == PathOf(Path.GetFileName(path));

    /// <summary>The compiler and what it depends on, less .NET itself.</summary>
    public static List<string> CompilerAssemblies()
    {
        List<string> names = [Compiler];
        for (var i = 0; i < names.Count; i++)
        {
            var references = Assembly.Load(names[i]).GetReferencedAssemblies().Select(reference => reference.Name!);
            names.AddRange([.. references.Except(names).Where(name => File.Exists(PathOf($"{name}.dll")))]);
        }

        return names.ConvertAll(name => PathOf($"{name}.dll"));
    }

    private static string BuildOf(string assembly) => Assembly.Load(assembly).ManifestModule.ModuleVersionId.ToString();

    private static string PathOf(string file) => Path.Join(AppContext.BaseDirectory, file);
}
