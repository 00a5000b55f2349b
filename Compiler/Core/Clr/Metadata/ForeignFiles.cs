using System.Reflection;
using System.Reflection.Metadata;
using System.Runtime.Loader;
using Sickle.Compiler.Hosting;

namespace Sickle.Compiler.Clr.Metadata;

/// <summary>Finds the .NET assemblies that Scheme code can use, and that it needs when it runs.</summary>
internal static class ForeignFiles
{
    /// <summary>
    /// The foreign references, and the assemblies beside any reference that it needs, directly or not.
    /// </summary>
    public static List<string> Of(References references)
    {
        List<string> paths = [.. references.Files.Where(file => file.Loaded is null).Select(file => file.Path)];
        var schemeFiles = paths.Count;
        paths.AddRange(references.Foreign);
        HashSet<string> names = [.. paths.Select(path => Path.GetFileNameWithoutExtension(path))];
        names.UnionWith(references.Files.Select(file => file.AssemblyName));
        names.Add(typeof(Value).Assembly.GetName().Name!);
        for (var i = 0; i < paths.Count; i++)
        {
            var folder = Path.GetDirectoryName(paths[i]);
            paths.AddRange((AssemblyIndex.Read(paths[i], ReferencedNames) ?? [])
                .Where(name => !File.Exists(Path.Join(AssemblyIndex.FrameworkFolder, $"{name}.dll")))
                .Where(name => File.Exists(Path.Join(folder, $"{name}.dll")) && names.Add(name))
                .Select(name => Path.Join(folder, $"{name}.dll")));
        }

        return paths[schemeFiles..];
    }

    /// <summary>The assemblies of the running application, which <c>eval</c> can use too.</summary>
    public static IEnumerable<string> OfProcess() =>
        (AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES") as string ?? "").Split(Path.PathSeparator)
        .Union(AssemblyLoadContext.Default.Assemblies.Select(assembly => assembly.Location))
        .Where(path => path.Length > 0 && Path.GetDirectoryName(path) != AssemblyIndex.FrameworkFolder);

    /// <summary>Loads an assembly for a macro or for <c>eval</c>. The process's own copy wins.</summary>
    public static Assembly? Load(string name, References references, AssemblyLoadContext context)
    {
        try
        {
            return AssemblyLoadContext.Default.LoadFromAssemblyName(new AssemblyName(name));
        }
        catch (FileNotFoundException)
        {
            return Of(references).Find(path => AssemblyName.GetAssemblyName(path).Name == name) is { } found
                ? context.LoadFromAssemblyPath(Path.GetFullPath(found))
                : null;
        }
    }

    private static string[] ReferencedNames(MetadataReader reader) =>
        [.. reader.AssemblyReferences.Select(handle => reader.GetString(reader.GetAssemblyReference(handle).Name))];
}
