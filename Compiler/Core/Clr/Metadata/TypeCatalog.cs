using System.Reflection;

namespace Sickle.Compiler.Clr.Metadata;

/// <summary>
/// The .NET types that a compilation can name. They are metadata only, so none of them equals a <c>typeof</c>.
/// </summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage(
    "Design", "CA1001", Justification = "It lasts as long as its compiler.")]
internal sealed class TypeCatalog : MetadataAssemblyResolver
{
    private const string MainContract = "System.Runtime";

    /// <summary>These forward most of the framework, for code that was built for its predecessors.</summary>
    private static readonly string[] Shims =
    [
        "mscorlib", "netstandard", "System", "System.Core", "System.Data", "System.Net", "System.Xml",
        "System.Xml.Linq", "System.Xml.Serialization", "System.Runtime.Serialization", "System.ServiceModel.Web",
    ];

    private readonly OrderedDictionary<string, AssemblyIndex> assemblies = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, AssemblyIndex> contracts = [];
    private readonly ILookup<string, IndexedType> byName;
    private readonly MetadataLoadContext context;

    /// <param name="references">
    /// If they include the framework's reference assemblies, those replace the running one.
    /// </param>
    public TypeCatalog(IEnumerable<string> references)
    {
        Add(AssemblyIndex.ReadAll(references.Append(typeof(Value).Assembly.Location)));
        Add(assemblies.ContainsKey(MainContract) ? [] : AssemblyIndex.Framework);
        var facades = assemblies.Values.Where(assembly => !assembly.IsPrivate && !Shims.Contains(assembly.Name.Name))
            .OrderBy(assembly => assembly.Name.Name != MainContract)
            .ThenByDescending(assembly => assembly.Forwarded.Length)
            .ThenBy(assembly => assembly.Name.Name, StringComparer.Ordinal);
        foreach (var facade in facades)
        {
            Array.ForEach(facade.Forwarded, name => contracts.TryAdd(name, facade));
        }

        Types = [.. assemblies.Values.SelectMany(assembly => assembly.Types)
            .Where(type => !type.Home.IsPrivate || contracts.ContainsKey(type.FullName))
            .DistinctBy(type => (type.Namespace, type.Name))];
        byName = Types.ToLookup(type => type.Name);
        context = new MetadataLoadContext(this, MainContract);
    }

    public ImmutableArray<IndexedType> Types { get; }

    /// <summary>The counterpart of a type of the compiler's own process.</summary>
    public Type this[Type known] => known.IsArray
        ? this[known.GetElementType()!].MakeArrayType()
        : Load(byName[known.Name].First(type => type.Namespace == known.Namespace));

    public IEnumerable<IndexedType> Named(string name) => byName[name];

    public Type Load(IndexedType type) =>
        context.LoadFromAssemblyName(type.Home.Name).GetType(type.FullName, throwOnError: true)!;

    /// <summary>The public assembly through which code refers to a type that is not nested.</summary>
    public AssemblyName ContractOf(Type type) =>
        assemblies[type.Assembly.GetName().Name!] is var home && home.IsPrivate
            ? contracts.GetValueOrDefault(type.FullName!, home).Name
            : home.Name;

    // A reference is read into memory, so that its file can be rebuilt while a REPL is open.
    public override Assembly? Resolve(MetadataLoadContext context, AssemblyName assemblyName) =>
        !assemblies.TryGetValue(assemblyName.Name!, out var found) ? null
        : context.GetAssemblies().FirstOrDefault(loaded => loaded.GetName().Name == found.Name.Name)
            ?? (AssemblyIndex.FrameworkFolder == Path.GetDirectoryName(found.Path)
                ? context.LoadFromAssemblyPath(found.Path)
                : context.LoadFromByteArray(File.ReadAllBytes(found.Path)));

    private void Add(AssemblyIndex[] found) =>
        Array.ForEach(found, assembly => assemblies.TryAdd(assembly.Name.Name!, assembly));
}
