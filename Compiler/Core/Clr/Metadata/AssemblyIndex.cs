using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace Sickle.Compiler.Clr.Metadata;

/// <summary>A public type that is not nested. The name of a generic one ends in its arity, as in List`1.</summary>
internal sealed record IndexedType(string Namespace, string Name, bool IsStatic, AssemblyIndex Home)
{
    public string FullName => Namespace.Length == 0 ? Name : $"{Namespace}.{Name}";
}

/// <summary>The names in one assembly, read without loading it.</summary>
internal sealed class AssemblyIndex
{
    private static readonly Lazy<AssemblyIndex[]> Running = new(() => ReadAll(
        Directory.Exists(FrameworkFolder) ? Directory.GetFiles(FrameworkFolder, "*.dll") : []));

    private AssemblyIndex(string path, MetadataReader reader)
    {
        (Path, Name) = (path, reader.GetAssemblyDefinition().GetAssemblyName());
        foreach (var type in reader.TypeDefinitions.Select(reader.GetTypeDefinition))
        {
            if ((type.Attributes & TypeAttributes.VisibilityMask) == TypeAttributes.Public)
            {
                var isStatic = type.Attributes.HasFlag(TypeAttributes.Abstract | TypeAttributes.Sealed);
                Types.Add(
                    new IndexedType(reader.GetString(type.Namespace), reader.GetString(type.Name), isStatic, this));
            }
        }

        Forwarded = [.. reader.ExportedTypes.Select(reader.GetExportedType).Where(type => type.IsForwarder)
            .Select(type => $"{reader.GetString(type.Namespace)}.{reader.GetString(type.Name)}")];
    }

    /// <summary>The assemblies of the .NET that the compiler runs on.</summary>
    public static AssemblyIndex[] Framework => Running.Value;

    public static string? FrameworkFolder => System.IO.Path.GetDirectoryName(typeof(object).Assembly.Location);

    public string Path { get; }

    public AssemblyName Name { get; }

    public List<IndexedType> Types { get; } = [];

    /// <summary>The full names of the types that it passes on from other assemblies.</summary>
    public string[] Forwarded { get; }

    /// <summary>Whether compiled code must name a contract assembly in its place.</summary>
    public bool IsPrivate => Name.Name!.StartsWith("System.Private.", StringComparison.Ordinal);

    public static AssemblyIndex[] ReadAll(IEnumerable<string> paths) =>
        [.. paths.Select(path => Read(path, reader => new AssemblyIndex(path, reader))).OfType<AssemblyIndex>()];

    /// <summary>Null for a file that is no assembly, such as a native library.</summary>
    public static T? Read<T>(string path, Func<MetadataReader, T> read)
        where T : class
    {
        try
        {
            using var image = new PEReader(File.OpenRead(path));
            return image.HasMetadata && image.GetMetadataReader() is { IsAssembly: true } reader ? read(reader) : null;
        }
        catch (Exception failure)
            when (failure is BadImageFormatException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
