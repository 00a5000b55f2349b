using Sickle.Compiler.Expansion;
using Sickle.Compiler.Libraries;
using Sickle.Compiler.Passes;
using Sickle.Conditions;
using Sickle.Hosting;
using Sickle.Serialization;

namespace Sickle.Compiler.Hosting.Objects;

/// <summary>
/// Makes one assembly of an object file. It has a set of libraries of its own, because compiled code can refer only to
/// other compiled code: a library that has no object file is compiled into the assembly.
/// </summary>
internal sealed class ObjectCompilation
{
    private readonly string who;
    private readonly LibrarySet libraries;

    public ObjectCompilation(string who, ObjectFiles objects, bool linksObjects = true)
    {
        this.who = who;
        libraries = new LibrarySet(
            new CompilerOptions
            {
                LibraryRoots = [.. EvalSettings.LibraryRoots],
                References = [.. EvalSettings.References],
                Level = CompilerSettings.IsUnchecked ? OptimizationLevel.Unchecked : OptimizationLevel.Safe,
                FullSourcePaths = true,
            },
            isForEval: false);
        libraries.AddReferences(libraries.Options.References);
        libraries.Finder = Finder = new LibraryFinder(libraries, objects, linksObjects);
    }

    public LibraryFinder Finder { get; }

    /// <summary>Where the object file will be.</summary>
    public string OutputPath { get; init; } = "";

    /// <summary>The source files that the forms came from.</summary>
    public IEnumerable<(string Path, ulong Content)> Inputs { get; init; } = [];

    public static Value Storable(string who, SyntaxObject form) =>
        form.ToDatum() is var datum && LiteralWriter.FindUnserializable(datum) is { } culprit
            ? throw Violation.Assertion(who, "an object file cannot hold this", culprit)
            : datum;

    public ObjectImage OfLibraries(List<SyntaxObject> forms) => Checked(forms[0], () =>
    {
        var names = libraries.Declare(forms);
        return names.Count(name => libraries.Import(name, libraries.DeclarationOf(name)) is not null) == forms.Count
            ? Write(new ObjectManifest(ObjectKind.Libraries, [.. forms.Select(Step)]), names, null, null)
            : null;
    });

    /// <param name="form">A <c>top-level-program</c> form.</param>
    public ObjectImage OfProgram(SyntaxObject form) => Checked(form, () =>
    {
        var body = form.Tail!.ToList() ?? [];
        if (Expander.ExpandProgram(body, body is [var first, ..] ? first.Span.File : "", libraries) is not { } unit)
        {
            return null;
        }

        var imports = unit.Imports.Select(import => (LinkedLibrary)import.Library).Where(library => !library.IsBuiltIn);
        var manifest = new ObjectManifest(ObjectKind.Program, [Step(form)])
        {
            Imports = [.. imports.Select(library => library.Name)],
        };
        return Write(manifest, [], libraries.Link(unit.Body, isLibrary: false, unit.Imports), unit);
    });

    public ObjectImage OfTopLevel(TopLevelForms forms) => Evaluator.WithinLimits(() =>
    {
        var unit = forms.ToUnit(libraries);
        var linked = libraries.Link(unit, isLibrary: false, []);
        var used = linked.Plan.Uses.Select(id => id.Key).Append("(chezscheme)").Distinct();
        var expanded = new ExpandedUnit(unit, SourceSpan.None)
        {
            Imports = [.. used.Select(key => ((Library)libraries.ByKey(key)!, true))],
        };
        return Write(new ObjectManifest(ObjectKind.TopLevel, [.. forms.Steps]), [], linked, expanded);
    });

    private ObjectStep Step(SyntaxObject form) => new(Storable(who, form), "load", Value.Nil, -1);

    private ObjectImage Checked(SyntaxObject form, Func<ObjectImage?> compile) =>
        Evaluator.WithinLimits(() => Evaluator.Checked(libraries, who, form.ToDatum(), compile));

    private ObjectImage Write(
        ObjectManifest manifest, List<LibraryName> own, LinkedUnit? program, ExpandedUnit? expanded)
    {
        var copies = libraries.SourceLibraries.Select(library => library.Name).Except(own);
        var read = libraries.Sources.Inputs.Where(input => input.Value is not null)
            .Select(input => (input.Key, ObjectManifest.Fingerprint(input.Value!)));
        manifest = manifest with
        {
            Inputs = [.. Inputs.Union(Finder.Linked.SelectMany(image => image.Manifest.Inputs)).Union(read)],
            Needs = [.. libraries.References.Libraries.Where(library => !library.IsBuiltIn).Select(each => each.Name)],
            Carried = [.. copies.Select(libraries.FormOf).OfType<SyntaxObject>()
                .Where(form => libraries.Sources[form.Span.File] is null).Select(form => Storable(who, form))],
        };

        // Two compilations of one source may differ, and one process may load both.
        var name = $"{ObjectImage.AssemblyPrefix}{Guid.NewGuid():N}";
        var writer = new AssemblyWriter(libraries, program, expanded) { Manifest = manifest.Encode() };
        return new ObjectImage(OutputPath, writer.Write(name, []).Image, manifest);
    }
}
