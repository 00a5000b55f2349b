using System.Reflection;
using Sickle.Compiler.Diagnostics;
using Sickle.Compiler.Libraries;

namespace Sickle.Compiler.Hosting;

/// <summary>
/// The compiled libraries that a compilation can import, each checked against what it was built with.
/// </summary>
internal sealed class References(SourceFiles sources, DiagnosticBag diagnostics, ILibraryLinker linker)
{
    private readonly OrderedDictionary<string, LibraryFile> files = [];
    private readonly Dictionary<string, CompiledLibrary> libraries = [];
    private readonly List<string> foreign = [];

    /// <summary>
    /// Assemblies of an older format, or built against another standard library, whose sources stand in.
    /// </summary>
    public List<LibraryFile> Outdated { get; } = [];

    /// <inheritdoc cref="CompilerOptions.StaleIsOutdated"/>
    public bool StaleIsOutdated { get; init; }

    public IEnumerable<LibraryFile> Files => files.Values;

    /// <summary>The paths of references that hold no Scheme libraries.</summary>
    public IReadOnlyList<string> Foreign => foreign;

    public IEnumerable<CompiledLibrary> Libraries => libraries.Values;

    public CompiledLibrary? this[string key] => libraries.GetValueOrDefault(key);

    public void AddLoaded(Assembly assembly)
    {
        if (!files.ContainsKey(assembly.GetName().Name!) && LibraryFile.Of(assembly) is { } file)
        {
            Admit(file);
            foreach (var name in file.Dependencies.Select(dependency => dependency.Assembly)
                .Distinct()
                .Where(name => !files.ContainsKey(name)))
            {
                AddLoaded(
                    System.Runtime.Loader.AssemblyLoadContext.GetLoadContext(assembly)!
                        .LoadFromAssemblyName(new AssemblyName(name)));
            }
        }
    }

    public void AddFiles(IEnumerable<string> paths)
    {
        OrderedDictionary<string, LibraryFile> pending = [];
        foreach (var path in paths)
        {
            Open(path, pending);
        }

        while (pending.Count > 0)
        {
            Link(pending.GetAt(0).Value, pending);
        }
    }

    private void Open(string path, OrderedDictionary<string, LibraryFile> pending)
    {
        var errors = diagnostics.ErrorCount;
        if (sources.ReadBytes(path, InputErrors.Whole(path)) is { } image
            && LibraryFile.Read(path, image, diagnostics, mayBeForeign: true) is { } file)
        {
            _ = files.ContainsKey(file.AssemblyName) || pending.TryAdd(file.AssemblyName, file);
        }
        else if (errors == diagnostics.ErrorCount)
        {
            foreign.Add(path);
        }
    }

    private void Link(LibraryFile file, OrderedDictionary<string, LibraryFile> pending)
    {
        pending.Remove(file.AssemblyName);
        var isOutdated = file.FormatVersion < CompiledNames.FormatVersion;
        foreach (var (assembly, key, fingerprint) in file.Dependencies)
        {
            // A copy of Sickle's own libraries may be from another release, so the tool's comes first.
            var isSsh = assembly == SshLibraries.AssemblyName;
            var beside = (isSsh ? SshLibraries.Location : null)
                ?? Path.Join(Path.GetDirectoryName(file.Path), $"{assembly}.dll");
            if (!files.ContainsKey(assembly) && !pending.ContainsKey(assembly) && !IsOutdated(assembly)
                && sources.Exists(beside))
            {
                Open(beside, pending);
            }

            if (pending.TryGetValue(assembly, out var needed))
            {
                Link(needed, pending);
            }

            if (this[key] is { } library && library.Fingerprint == fingerprint && library.File.AssemblyName == assembly)
            {
                continue;
            }

            if (assembly == LinkedLibrary.StandardAssembly || IsOutdated(assembly)
                || ((StaleIsOutdated || isSsh) && files.ContainsKey(assembly)))
            {
                isOutdated = true;
                continue;
            }

            diagnostics.Report(files.TryGetValue(assembly, out var changed)
                ? InputErrors.Stale(file.Path, key, changed.Path)
                : InputErrors.MissingAssembly(file.Path, assembly, key));
            return;
        }

        (isOutdated ? Outdated.Add : (Action<LibraryFile>)Admit)(file);
    }

    private bool IsOutdated(string assembly) => Outdated.Exists(file => file.AssemblyName == assembly);

    /// <summary>Takes a file whose dependencies are known to be met.</summary>
    public void Admit(LibraryFile file)
    {
        file.Linker = linker;
        files[file.AssemblyName] = file;
        foreach (var library in file.Libraries)
        {
            if (!libraries.TryAdd(library.Name.Key, library) && file.Loaded is null)
            {
                diagnostics.Report(
                    InputErrors.DuplicateLibrary(
                        InputErrors.Whole(file.Path), library.Name, $"in '{this[library.Name.Key]!.File.Path}'"));
            }
        }
    }
}
