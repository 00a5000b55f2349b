using System.Text;
using Sickle.Compiler.Expansion;
using Sickle.Compiler.Libraries;
using Sickle.Tool.Output;
using Sickle.Tool.Running;

namespace Sickle.Tool.Lsp.Analysis;

/// <summary>
/// Finds definitions in the source of compiled libraries: what an assembly embeds, and the tool's copy of Stdlib.
/// A label gives the library and the name, so it is enough to search that library by spelling.
/// </summary>
internal sealed class EmbeddedSources
{
    private const string StdlibPrefix = "Stdlib/";

    private static readonly Dictionary<string, string> StdlibResources = typeof(EmbeddedSources).Assembly
        .GetManifestResourceNames().Where(name => name.StartsWith(StdlibPrefix, StringComparison.Ordinal))
        .DistinctBy(KeyOfResource).ToDictionary(KeyOfResource);

    private static readonly Dictionary<string, List<Definitions>> BuiltIn = [];

    private readonly Dictionary<LibraryFile, List<Definitions>> referenced = [];

    /// <summary>Where the copies are that an editor can open.</summary>
    public static string Folder { get; } = Path.Join(CacheFolder.Locate() ?? Path.GetFullPath(".sickle"), "sources");

    /// <summary>Writes the copy that a tree's places refer to; false if it cannot be written.</summary>
    public static bool Extract(SourceTree tree)
    {
        try
        {
            if (!File.Exists(tree.Path))
            {
                CacheFolder.Create(Path.GetDirectoryName(Folder)!);
                Directory.CreateDirectory(Path.GetDirectoryName(tree.Path)!);
                var staged = $"{tree.Path}.{Environment.ProcessId}";
                File.WriteAllText(staged, tree.Text);
                File.Move(staged, tree.Path, overwrite: true);
            }

            return true;
        }
        catch (Exception trouble) when (FileTrouble.Is(trouble))
        {
            return false;
        }
    }

    public static SourceTree CopyOf(string path, string text)
    {
        var version = FormattableString.Invariant($"{Fingerprints.Add(Fingerprints.Empty, text):x16}");
        return new SourceTree(Path.Join(Folder, version, Path.GetFileName(path)), text);
    }

    public (SourceTree Tree, SourceNode Form)? FindLibrary(CompiledLibrary library) =>
        SourcesOf(library).Find(source => source.Library == library.Name.Key) is { } found
            ? (found.Tree, found.Forms[0])
            : null;

    public (SourceTree Tree, SourceNode Binder)? Find(CompiledLibrary library, string name)
    {
        var sources = SourcesOf(library).Where(source => source.Library == library.Name.Key)
            .Concat(SourcesOf(library).Where(source => source.Library is null));
        foreach (var source in sources)
        {
            if (source.Find(name) is { } binder)
            {
                return (source.Tree, binder);
            }
        }

        return null;
    }

    private static string KeyOfResource(string resource) => new LibraryName(
        [.. Path.ChangeExtension(resource, null).Split('/', '\\').Skip(1).Select(Uri.UnescapeDataString)]).Key;

    private static List<Definitions> Parse(string path, string text)
    {
        var tree = CopyOf(path, text);
        var libraries = tree.Roots.FindAll(root => Expander.IsLibraryForm(root.Syntax));
        return libraries.Count == 0
            ? [new Definitions(tree, null, tree.Roots)]
            : libraries.ConvertAll(form => new Definitions(tree, Expander.NameOf(form.Syntax)?.Key, [form]));
    }

    private static List<Definitions> ReadBuiltIn(string key)
    {
        if (!StdlibResources.TryGetValue(key, out var resource))
        {
            return [];
        }

        using var reader =
            new StreamReader(typeof(EmbeddedSources).Assembly.GetManifestResourceStream(resource)!, Encoding.UTF8);
        return Parse(resource, reader.ReadToEnd());
    }

    private List<Definitions> SourcesOf(CompiledLibrary library) => library.IsBuiltIn
        ? BuiltIn.GetValueOrDefault(library.Name.Key) ?? (BuiltIn[library.Name.Key] = ReadBuiltIn(library.Name.Key))
        : referenced.GetValueOrDefault(library.File)
            ?? (referenced[library.File] = [.. library.File.Sources.SelectMany(file => Parse(file.Path, file.Text))]);

    /// <summary>The top level of a library, or of an included file, which belongs to no library by itself.</summary>
    private sealed record Definitions(SourceTree Tree, string? Library, List<SourceNode> Forms)
    {
        private List<SourceNode> TopLevel => field ??= ListTopLevel();

        public SourceNode? Find(string name)
        {
            var records = TopLevel.Where(form => form.IsRecordDefinition);
            return TopLevel.Select(form => form.Subject).FirstOrDefault(subject => subject?.Name == name)
                ?? records.SelectMany(form => form.Descendants()).FirstOrDefault(part => part.Name == name)
                ?? records.OrderByDescending(form => form.Subject?.Name!.Length)
                    .Select(form => form.OriginOf(name)).FirstOrDefault(origin => origin is not null);
        }

        private List<SourceNode> ListTopLevel()
        {
            List<SourceNode> forms = [.. Forms];
            for (var i = 0; i < forms.Count; i++)
            {
                forms.AddRange(forms[i].HeadName is "library" or "define-library" or "begin" ? forms[i].Children : []);
            }

            return forms.FindAll(form => form.IsDefinition);
        }
    }
}
