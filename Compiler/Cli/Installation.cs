using System.Globalization;
using System.Reflection;
using System.Runtime.InteropServices;

namespace Sickle.Tool;

/// <summary>The files that the tool itself is made of.</summary>
internal static class Installation
{
    private const string Compiler = "Sickle.Compiler";
    private const string Runtime = "Sickle.Runtime";
    private const string Stdlib = "Sickle.Stdlib";

    public static string RuntimeConfig => PathOf("Sickle.Tool.runtimeconfig.json");

    public static string EvalScript => PathOf(Path.Join("Scripts", "eval.sps"));

    public static string ChezScript => PathOf(Path.Join("Scripts", "chez.sps"));

    /// <summary>Differs between any two builds that might compile a program differently.</summary>
    public static string Identity =>
        RuntimeInformation.RuntimeIdentifier
        + string.Concat(BuildOf("Sickle.Tool"), BuildOf(Compiler), BuildOf(Runtime), BuildOf(Stdlib));

    public static bool HoldsAssembly(string path) =>
        path.EndsWith(".dll", StringComparison.Ordinal) && path == PathOf(Path.GetFileName(path))
        && Path.GetFileName(path).StartsWith("Sickle.", StringComparison.Ordinal);

    /// <summary>The assembly of .NET or of the runtime that has this name, in any case, if there is one.</summary>
    public static string? Namesake(string name) =>
        Directory.EnumerateFiles(RuntimeEnvironment.GetRuntimeDirectory(), "*.dll")
            .Concat([PathOf($"{Runtime}.dll"), PathOf($"{Stdlib}.dll")])
            .FirstOrDefault(path => Path.GetFileName(path).Equals($"{name}.dll", StringComparison.OrdinalIgnoreCase));

    /// <summary>The runtime, perhaps the compiler, and what they depend on, less .NET itself.</summary>
    public static List<string> AssembliesToShip(bool withCompiler)
    {
        List<string> names = [withCompiler ? Compiler : Runtime];
        for (var i = 0; i < names.Count; i++)
        {
            var references = Assembly.Load(names[i]).GetReferencedAssemblies().Select(reference => reference.Name!);
            names.AddRange([.. references.Except(names).Where(name => File.Exists(PathOf($"{name}.dll")))]);
        }

        return names.ConvertAll(name => PathOf($"{name}.dll"));
    }

    // Parsing an assembly's name and formatting a Guid both use vector code, which the JIT would compile on every run.
    private static string BuildOf(string name)
    {
        var build = Assembly.Load(new AssemblyName { Name = name }).ManifestModule.ModuleVersionId;
        return " " + BitConverter.ToUInt64(build.ToByteArray()).ToString(CultureInfo.InvariantCulture);
    }

    private static string PathOf(string file) => Path.Join(AppContext.BaseDirectory, file);
}
