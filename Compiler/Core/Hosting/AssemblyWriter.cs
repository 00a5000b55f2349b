using System.Security.Cryptography;
using System.Text;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Sickle.Compiler.Emit;
using Sickle.Compiler.Emit.Il;
using Sickle.Compiler.Expansion;
using Sickle.Compiler.Facade;
using Sickle.Compiler.Facade.Writing;
using Sickle.Compiler.Libraries;
using Sickle.Compiler.Libraries.Format;
using Sickle.Compiler.Passes;
using Sickle.Serialization;

namespace Sickle.Compiler.Hosting;

/// <param name="Image">The DLL.</param>
/// <param name="Pdb">Its portable PDB.</param>
/// <param name="XmlDocs">The documentation of its C# classes.</param>
/// <param name="IsProgram">Whether it has an entry point.</param>
/// <param name="UsesEval">Whether it may need the compiler when it runs.</param>
/// <param name="RequiredAssemblies">The paths of the runtime, the standard library and the references.</param>
internal sealed record CompiledAssembly(
    byte[] Image, byte[] Pdb, string XmlDocs, bool IsProgram, bool UsesEval, ImmutableArray<string> RequiredAssemblies);

/// <summary>Puts a compilation's source libraries, their macros and its program into one assembly.</summary>
internal sealed class AssemblyWriter(LibrarySet libraries, LinkedUnit? program, ExpandedUnit? expandedProgram)
{
    private readonly Dictionary<string, Document> documents = [];
    private readonly Dictionary<SourceLibrary, LiteralWriter> literals =
        libraries.SourceLibraries.ToDictionary(library => library, library => new LiteralWriter(library.Name.Key));

    /// <summary>Set for a part of an object file.</summary>
    public byte[]? Manifest { get; init; }

    private bool IsStandardLibrary => libraries.Options.BuildsStandardLibrary;

    public CompiledAssembly Write(string name, IReadOnlyList<FacadeClass> facade)
    {
        List<(LinkedUnit Unit, LiteralWriter Literals)> units = [.. libraries.SourceLibraries.SelectMany(UnitsOf)];
        if (program is not null)
        {
            units.Add((program, new LiteralWriter(UnitId.Program.Key)));
        }

        var settings = new ModuleSettings(
            name, libraries.Options.Level, id => libraries.References[id.Key]!.File.AssemblyName);
        using var module = new ModuleEmitter(settings, units.Select(unit => unit.Unit.Plan.Id));
        foreach (var (unit, writer) in units)
        {
            module.Emit(
                unit, IsStandardLibrary ? null : new SourceMap(module.Imports, DisplayPath, DocumentFor), writer.Write);
            CodeLimits.CheckEmitted(module, unit.Plan);
        }

        if (program is not null)
        {
            module.AddEntryPoint();
        }

        new FacadeWriter(module).Write(facade);
        var imported = AllImports();

        // The core library's fingerprint stands for all the built-in ones,
        // so a large import costs no more than a small.
        var dependencies = imported.Where(library => !library.IsBuiltIn).Prepend(libraries.ByKey(Library.CoreKey))
            .OfType<CompiledLibrary>()
            .Select(library => new Dependency(library.File.AssemblyName, library.Name.Key, library.Fingerprint))
            .ToList();
        VersionGuard.Add(module, libraries.SourceLibraries.Select(library => library.Fingerprint), dependencies);
        var resource = LibraryWriter.Write(
            IsStandardLibrary ? [] : libraries.Sources.All.Select(file => (file.EmbeddedPath, file.Text)),
            dependencies,
            libraries.SourceLibraries,
            library => literals[library]);
        module.Module.Resources.Add(
            new EmbeddedResource(BinaryFormat.ResourceName, ManifestResourceAttributes.Public, resource));
        if (Manifest is not null)
        {
            module.Module.Resources.Add(
                new EmbeddedResource(Objects.ObjectManifest.ResourceName, ManifestResourceAttributes.Public, Manifest));
        }

        using var pdb = new MemoryStream();
        var image = module.Write(pdb);
        return new CompiledAssembly(
            image,
            pdb.ToArray(),
            XmlDocs.Write(name, facade),
            program is not null,
            program?.MayEvaluate == true || imported.Any(library => library is { IsBuiltIn: false, MayEvaluate: true }),
            [
                typeof(Value).Assembly.Location,
                .. libraries.References.Files.Select(file => file.Path),
                .. Clr.Metadata.ForeignFiles.Of(libraries.References)
            ]);
    }

    private IEnumerable<(LinkedUnit, LiteralWriter)> UnitsOf(SourceLibrary library)
    {
        yield return (library.Code, literals[library]);
        foreach (var (key, meaning) in library.Expanded.Definitions)
        {
            if (SourceLibrary.CodeOf(meaning) is not { } source)
            {
                continue;
            }

            if (library.StoresTree(source))
            {
                libraries.Examine(source);
            }
            else
            {
                var unit = new Unit(SourceLibrary.MacroUnit(library.Name, key), [new TopForm(null, source)]);
                yield return (libraries.Link(unit, isLibrary: false, []), literals[library]);
            }
        }
    }

    /// <summary>Everything imported, directly or not: macros and inlining can bring in code from any of it.</summary>
    private List<LinkedLibrary> AllImports()
    {
        List<LinkedLibrary> all =
        [
            .. libraries.SourceLibraries.Union(
                expandedProgram?.Imports.Select(import => (LinkedLibrary)import.Library) ?? [])
        ];
        HashSet<LinkedLibrary> seen = [.. all];
        for (var i = 0; i < all.Count; i++)
        {
            all.AddRange(all[i].Imports.Select(name => libraries.ByKey(name.Key)!).Where(seen.Add));
        }

        return all;
    }

    private string DisplayPath(string path) =>
        libraries.Options.FullSourcePaths || libraries.Options.Level == OptimizationLevel.Debug
            ? Path.GetFullPath(path)
            : libraries.Sources[path]?.PortablePath ?? Path.GetFileName(path);

    // The text is embedded, so that a debugger can show it wherever the file has gone.
    private Document? DocumentFor(string path)
    {
        if (!documents.TryGetValue(path, out var document) && libraries.Sources[path] is { } file)
        {
            var bytes = libraries.Sources.Inputs.GetValueOrDefault(Path.GetFullPath(path))
                ?? Encoding.UTF8.GetBytes(file.Text);
            documents[path] = document = new Document(DisplayPath(path))
            {
                HashAlgorithm = DocumentHashAlgorithm.SHA256,
                Hash = SHA256.HashData(bytes)
            };
            document.CustomDebugInformations.Add(new EmbeddedSourceDebugInformation(bytes, compress: false));
        }

        return document;
    }
}
