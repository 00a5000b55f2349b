using Sickle.Compiler.Diagnostics;
using Sickle.Compiler.Expansion;
using Sickle.Compiler.Facade;
using Sickle.Compiler.Facade.Planning;
using Sickle.Compiler.Libraries;

namespace Sickle.Compiler.Hosting;

/// <summary>One run of the compiler: source files in, diagnostics and perhaps an assembly out.</summary>
internal sealed class Compilation
{
    private static readonly string[] LibraryFileExtensions = [".sls", ".sld"];

    private readonly LibrarySet libraries;
    private readonly List<Unit> inputUnits = [];
    private readonly Dictionary<(string Pass, UnitId Unit), Unit> snapshots = [];
    private List<FacadeClass> facade = [];
    private LinkedUnit? program;
    private ExpandedUnit? expandedProgram;
    private ulong? inputFingerprint;
    private int gensymCount;

    /// <param name="options">What to compile against, and how.</param>
    /// <param name="keepsPasses">Whether <see cref="Print"/> may ask for the code after a pass.</param>
    public Compilation(CompilerOptions options, bool keepsPasses = false)
    {
        libraries = new LibrarySet(options, isForEval: false);
        libraries.AfterPass = keepsPasses ? (pass, unit) => snapshots[(pass, unit.Id)] = unit : null;
        libraries.AddReferences(options.References);
    }

    public DiagnosticBag Diagnostics => libraries.Diagnostics;

    public LibrarySet Libraries => libraries;

    /// <inheritdoc cref="SourceFiles.Inputs"/>
    public IReadOnlyDictionary<string, byte[]?> Inputs => libraries.Sources.Inputs;

    /// <inheritdoc cref="References.Outdated"/>
    public IReadOnlyList<LibraryFile> Outdated => libraries.References.Outdated;

    /// <summary>
    /// Instead of <see cref="AddFiles"/>: compiles an assembly's libraries again, from its embedded source.
    /// </summary>
    public void AddSourcesOf(LibraryFile file) => Add(libraries.DeclareSourcesOf(file), null);

    /// <summary>Reads, expands and optimises files, and the .sls and .sld files under folders. Call it once.</summary>
    public void AddFiles(IEnumerable<string> filesOrFolders)
    {
        if (Diagnostics.ErrorCount > 0)
        {
            return;
        }

        List<LibraryName> names = [];
        (string File, List<SyntaxObject> Forms)? main = null;
        foreach (var (path, portablePath) in
            filesOrFolders.SelectMany(Enumerate).DistinctBy(file => Path.GetFullPath(file.Path)).ToList())
        {
            if (libraries.Log.Time(
                    "read", path, () => libraries.Sources.Read(path, portablePath, InputErrors.Whole(path)))
                is not { } forms)
            {
                continue;
            }

            // Libraries may come first in a program's file.
            var own = forms.TakeWhile(Expander.IsLibraryForm).ToList();
            var declared = libraries.Declare(own);
            names.AddRange(declared);
            declared.ForEach(name => AddRootOf(path, name));
            if (own.Count == 0 || own.Count < forms.Count)
            {
                Report(main is var (other, _) ? InputErrors.TwoPrograms(path, other) : null);
                main = (path, forms[own.Count..]);
            }
        }

        Add(names, main);
    }

    /// <summary>The input's own units as Scheme, expanded or as they were after a pass; null after errors.</summary>
    public string? Print(string? afterPass) => Diagnostics.ErrorCount > 0
        ? null
        : string.Concat(
            inputUnits.Select(unit =>
                $";; {unit.Id.Key}\n{IrPrinter.Print(afterPass is null ? unit : snapshots[(afterPass, unit.Id)])}\n"));

    /// <summary>Null after errors.</summary>
    public CompiledAssembly? Emit(string assemblyName) => Diagnostics.ErrorCount > 0
        ? null
        : WithinLimits("emit", assemblyName, () => Gensyms.NamedBy(NextUniqueName, () =>
            new AssemblyWriter(libraries, program, expandedProgram).Write(assemblyName, facade)));

    private void Add(List<LibraryName> names, (string File, List<SyntaxObject> Forms)? main) =>
        facade = Gensyms.NamedBy(NextUniqueName, () =>
        {
            names.ForEach(AddLibrary);
            if (main is var (file, body))
            {
                AddProgram(file, body);
            }

            return PlanFacade();
        });

    /// <summary>Gensyms are named after the input, so that it always gives the same bytes.</summary>
    private string NextUniqueName()
    {
        inputFingerprint ??= libraries.Sources.All.Select(file => file.Text)
            .Aggregate(Fingerprints.Add(Fingerprints.Empty, (ulong)libraries.Level), Fingerprints.Add);
        return FormattableString.Invariant($"c{inputFingerprint:x}-{gensymCount++}");
    }

    private List<FacadeClass> PlanFacade() =>
        Diagnostics.ErrorCount == 0 && !libraries.Options.IsPartOfSickle && libraries.SourceLibraries.Count > 0
            ? FacadePlanner.Plan(libraries)
            : [];

    private IEnumerable<(string Path, string PortablePath)> Enumerate(string path)
    {
        if (!Directory.Exists(path))
        {
            libraries.AddRoot(Path.GetDirectoryName(path) ?? "");
            var portablePath = libraries.Options.SourceRoot is { } root
                ? Path.GetRelativePath(root, path)
                : Path.GetFileName(path);
            return path.Length > 0 ? [(path, portablePath)] : [(".", ".")];
        }

        libraries.AddRoot(path);
        var files = Directory.EnumerateFiles(path, "*", new EnumerationOptions { RecurseSubdirectories = true })
            .Where(IsLibraryFile)
            .Select(file => (file, Path.GetRelativePath(path, file).Replace('\\', '/')))
            .OrderBy(file => file.Item2, StringComparer.Ordinal).ToList();
        Report(files.Count == 0 ? InputErrors.NoSource(path) : null);
        return files;
    }

    /// <summary>NAME.IMPLEMENTATION.sls is for that implementation, and NAME.sickle.sls replaces NAME.sls.</summary>
    private static bool IsLibraryFile(string file) =>
        LibraryFileExtensions.Contains(Path.GetExtension(file))
        && Path.GetExtension(Path.GetFileNameWithoutExtension(file)) switch
        {
            "" => !File.Exists(Path.ChangeExtension(file, ".sickle.sls")),
            var implementation => implementation == ".sickle",
        };

    /// <summary>A file at ROOT/a/b.sls that defines (a b) finds its siblings under ROOT.</summary>
    private void AddRootOf(string path, LibraryName name)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(path));
        foreach (var part in name.Parts.Reverse().Skip(1))
        {
            folder = Uri.UnescapeDataString(Path.GetFileName(folder) ?? "") == part
                ? Path.GetDirectoryName(folder)
                : null;
        }

        if (folder is not null && name.Parts.Length > 1)
        {
            libraries.AddRoot(Path.IsPathRooted(path) ? folder : Path.GetRelativePath(".", folder));
        }
    }

    private void AddLibrary(LibraryName name)
    {
        if (libraries.References[name.Key] is { } compiled)
        {
            var place = compiled.IsBuiltIn ? "by Sickle" : $"in '{compiled.File.Path}'";
            Report(InputErrors.DuplicateLibrary(libraries.DeclarationOf(name), name, place) with
            {
                Severity = compiled.IsBuiltIn ? Severity.Warning : Severity.Error,
            });
        }
        else if (libraries.Import(name, libraries.DeclarationOf(name)) is SourceLibrary library)
        {
            inputUnits.Add(library.Expanded.Body);
        }
    }

    private void AddProgram(string file, List<SyntaxObject> forms)
    {
        expandedProgram = libraries.Log.Time("expand", file, () => Expander.ExpandProgram(forms, file, libraries));
        if (expandedProgram is { } unit)
        {
            inputUnits.Add(unit.Body);
            program = WithinLimits("optimise", file, () => libraries.Link(unit.Body, isLibrary: false, unit.Imports));
        }
    }

    private T? WithinLimits<T>(string phase, string subject, Func<T> work)
        where T : class
    {
        try
        {
            return libraries.Log.Time(phase, subject, work);
        }
        catch (ExpansionException tooLarge)
        {
            Report(tooLarge.Diagnostic);
            return null;
        }
    }

    private void Report(Diagnostic? diagnostic)
    {
        if (diagnostic is not null)
        {
            Diagnostics.Report(diagnostic);
        }
    }
}
