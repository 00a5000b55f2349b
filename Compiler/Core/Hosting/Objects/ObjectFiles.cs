using Sickle.Compiler.Diagnostics;
using Sickle.Compiler.Libraries;
using Sickle.Conditions;
using Sickle.Hosting;

namespace Sickle.Compiler.Hosting.Objects;

/// <summary>The object files that a running program makes and loads.</summary>
internal sealed class ObjectFiles : IObjectFiles
{
    private readonly Evaluator evaluator;
    private readonly LibrarySet libraries;
    private readonly Dictionary<string, ObjectImage> produced = [];

    public ObjectFiles(Evaluator evaluator, LibrarySet libraries)
    {
        (this.evaluator, this.libraries) = (evaluator, libraries);
        Finder = new LibraryFinder(libraries, this);
    }

    public LibraryFinder Finder { get; }

    /// <summary>A library that the program has compiled can be imported, wherever its object file went.</summary>
    public void NoteProduced(LibraryName name, ObjectImage image) => produced[name.Key] = image;

    public ObjectImage? Produced(LibraryName name) =>
        produced.GetValueOrDefault(name.Key) is { HasChangedInputs: false } image ? image : null;

    /// <summary>The form of a library that the program has defined from source.</summary>
    public SyntaxObject? Declaration(LibraryName name) => libraries.FormOf(name);

    public ObjectBuilder Start(string who, string? outputPath) =>
        new ObjectFileBuilder(who, outputPath ?? "", evaluator, libraries, this);

    public ObjectPart[]? Open(string who, byte[] bytes, string path) => !ObjectImage.IsObjectFile(bytes)
        ? null
        : ObjectImage.ReadAll(path, bytes, out var problem)
            ?.Select(ObjectPart (image) => new Part(this, image)).ToArray()
            ?? throw Violation.Assertion(who, problem);

    public bool IsCurrent(string objectPath, string sourcePath) => evaluator.Locked(() =>
        ObjectImage.TryRead(objectPath) is { } images && ObjectImage.AreCurrent(images, sourcePath)
        && images.SelectMany(image => image.Open().Dependencies)
            .All(dependency => dependency.Assembly != LinkedLibrary.StandardAssembly || Finder.IsMet(dependency)));

    private static Value ToVector(ObjectStep step, Value thunk) =>
        Value.Vector(Symbol.Named(step.Situation), step.Defines, thunk, step.Form);

    /// <summary>Where the code cannot be used, the forms are evaluated instead.</summary>
    private Value[] Link(ObjectImage image)
    {
        var (kind, steps) = image.Manifest;
        if (Finder.Link(image) is not { } file)
        {
            Finder.DeclareCopies(image);
            return [.. steps.Select(step => ToVector(step, Value.False))];
        }

        var program = kind == ObjectKind.Libraries ? null : libraries.Runner.Load(file, UnitId.Program);
        var thunks = kind == ObjectKind.TopLevel ? (Value[])program!.Call().Ref! : [];
        return kind switch
        {
            ObjectKind.Libraries => [],
            ObjectKind.Program => [ToVector(steps[0] with { Situation = "revisit" }, new Value(program!))],
            _ => [.. steps.Select(step => ToVector(step, step.Thunk < 0 ? Value.False : thunks[step.Thunk]))],
        };
    }

    private sealed class Part(ObjectFiles owner, ObjectImage image) : ObjectPart
    {
        public override Value Imports => Pair.List([.. image.Manifest.Imports.Select(LoadedLibraries.ToDatum)]);

        public override Value Link(string who) => owner.evaluator.Exclusively(() =>
            Pair.List(owner.evaluator.Checked(who, Value.False, () => owner.Link(image))));

        public override void Verify(string who) => owner.evaluator.Locked(() =>
        {
            var scratch = new ObjectCompilation(who, owner).Finder.Libraries;
            return Evaluator.Checked(scratch, who, Value.False, () =>
                image.Manifest.Needs.All(name => scratch.Import(name, InputErrors.Whole(image.Path)) is not null)
                    ? image
                    : null);
        });

        public override byte[] MakeWhole(string who) => owner.evaluator.Locked(() =>
        {
            var compilation = new ObjectCompilation(who, owner, linksObjects: false);
            var forms = image.Manifest.Steps.Select(step => SyntaxObject.From(step.Form)).ToList();
            compilation.Finder.DeclareCopies(image);
            return image.Manifest.Kind switch
            {
                ObjectKind.Libraries => compilation.OfLibraries(forms).Bytes,
                ObjectKind.Program => compilation.OfProgram(forms[0]).Bytes,
                _ => throw Violation.Assertion(who, "not a program or a library", SchemeString.Of(image.Path)),
            };
        });
    }
}
