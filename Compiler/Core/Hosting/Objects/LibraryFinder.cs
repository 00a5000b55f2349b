using Sickle.Compiler.Diagnostics;
using Sickle.Compiler.Expansion;
using Sickle.Compiler.Libraries;
using Sickle.Compiler.Libraries.Format;
using Sickle.Hosting;

namespace Sickle.Compiler.Hosting.Objects;

/// <summary>Finds libraries for one set by the running program's parameters, in source or object files.</summary>
/// <param name="libraries">The set.</param>
/// <param name="objects">The process's own libraries and object files.</param>
/// <param name="linksObjects">If not, each library is compiled again from its source.</param>
internal sealed class LibraryFinder(LibrarySet libraries, ObjectFiles objects, bool linksObjects = true)
{
    private readonly HashSet<string> sought = [];

    public LibrarySet Libraries => libraries;

    public List<ObjectImage> Linked { get; } = [];

    /// <summary>Links or declares a library that the set does not have, if it can be found.</summary>
    public void Find(LibraryName name, SourceSpan at)
    {
        if (!sought.Add(name.Key))
        {
            return;
        }

        try
        {
            if (objects.Produced(name) is not { } produced || !TryLink([produced]))
            {
                Search(name, at);
            }

            if (!Has(name) && (objects.Declaration(name) ?? FormIn(objects.Produced(name), name)) is { } form)
            {
                libraries.Declare([form]);
            }
        }
        finally
        {
            sought.Remove(name.Key);
        }
    }

    /// <summary>
    /// Null if the image's code cannot be used: it was compiled against other versions of libraries than the set has,
    /// or holds a copy of one of them.
    /// </summary>
    public LibraryFile? Link(ObjectImage image)
    {
        var file = image.Open();
        if (libraries.References.Files.FirstOrDefault(known => known.AssemblyName == file.AssemblyName) is { } linked)
        {
            return linked;
        }

        foreach (var name in image.Manifest.Needs.Where(name => !Has(name)))
        {
            Find(name, InputErrors.Whole(image.Path));
        }

        if (file.Libraries.Any(library => Has(library.Name)) || !file.Dependencies.All(IsMet))
        {
            return null;
        }

        libraries.References.Admit(file);
        Linked.Add(image);
        return file;
    }

    /// <summary>Declares the other libraries that were compiled into an image, where the set lacks them.</summary>
    public void DeclareCopies(ObjectImage image)
    {
        var sources = image.Open().Sources.Select(file => (Path: Path.Join(image.Path, file.Path), file)).ToList();
        sources.ForEach(source => libraries.Sources.Embed(source.Path, source.file.Text));
        DeclareMissing(sources
            .SelectMany(source => libraries.Sources.Read(source.Path, source.file.Path, SourceSpan.None) ?? [])
            .Concat(image.Manifest.Carried.Select(SyntaxObject.From)));
    }

    public bool IsMet(Dependency dependency) => libraries.ByKey(dependency.Library) is CompiledLibrary library
        && library.Fingerprint == dependency.Fingerprint && library.File.AssemblyName == dependency.Assembly;

    private static IEnumerable<SyntaxObject> FormsOf(ObjectImage image) =>
        image.Manifest.Steps.Select(step => SyntaxObject.From(step.Form));

    private static SyntaxObject? FormIn(ObjectImage? image, LibraryName name) =>
        image is null ? null : FormsOf(image).FirstOrDefault(form => name.Equals(Expander.NameOf(form)));

    private static string[] Strings(Value list) => Array.ConvertAll(Pair.ToArray(default, list), text => (string)text);

    private bool Has(LibraryName name) => libraries.ByKey(name.Key) is not null || libraries.FormOf(name) is not null;

    private void DeclareMissing(IEnumerable<SyntaxObject> forms) =>
        libraries.Declare(forms.Where(form => Expander.NameOf(form) is { } name && !Has(name)));

    private bool TryLink(List<ObjectImage>? images) => linksObjects && images is not null
        && images.TrueForAll(image => image.Manifest.Kind != ObjectKind.Libraries || Link(image) is not null);

    private void Search(LibraryName name, SourceSpan at)
    {
        if (LoadingPrimitives.LibrarySearch?.Call(LoadedLibraries.ToDatum(name)).Ref
            as Value[] is not [var sourceFile, var objectFile, var folders, var extensions, var trusts, var compile])
        {
            return;
        }

        libraries.SearchIn(Strings(folders), [.. Strings(extensions)]);
        var source = (sourceFile.Ref as SchemeString)?.ToString();
        var objectPath = (objectFile.Ref as SchemeString)?.ToString();
        var images = ObjectImage.TryRead(objectPath);
        if (images is not null && (source is null || trusts.IsTrue || ObjectImage.AreCurrent(images, source))
            && TryLink(images))
        {
            return;
        }

        if (linksObjects && compile.Ref is Procedure handler)
        {
            handler.Call();
            if (TryLink(ObjectImage.TryRead(objectPath)))
            {
                return;
            }
        }

        if (source is not null)
        {
            DeclareMissing(libraries.Sources.Read(source, PortablePath(source, name), at) ?? []);
            return;
        }

        foreach (var image in images?.Where(image => image.Manifest.Kind == ObjectKind.Libraries) ?? [])
        {
            DeclareMissing(FormsOf(image));
            DeclareCopies(image);
        }
    }

    private static string PortablePath(string source, LibraryName name) =>
        string.Join('/', source.Split('/', '\\').TakeLast(name.Parts.Length));
}
