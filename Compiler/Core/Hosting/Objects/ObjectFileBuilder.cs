using Sickle.Compiler.Expansion;
using Sickle.Hosting;

namespace Sickle.Compiler.Hosting.Objects;

/// <summary>Makes an assembly of each program, each run of libraries, and each run of other top-level forms.</summary>
internal sealed class ObjectFileBuilder(
    string who, string outputPath, Evaluator evaluator, LibrarySet process, ObjectFiles objects) : ObjectBuilder
{
    private readonly List<ObjectImage> images = [];
    private readonly List<SyntaxObject> libraryForms = [];
    private readonly Dictionary<string, ulong> inputs = [];
    private TopLevelForms? topLevel;

    public override void AddSource(string path, byte[] content) =>
        inputs[Path.GetFullPath(path)] = ObjectManifest.Fingerprint(content);

    public override void Add(Value form, Symbol situation) => evaluator.Exclusively(() =>
    {
        var syntax = SyntaxObject.From(form);
        if (Expander.IsLibraryForm(syntax))
        {
            EndTopLevel();
            libraryForms.Add(syntax);
            return true;
        }

        EndLibraries();
        if (Shape.HeadName(syntax) == "top-level-program")
        {
            EndTopLevel();
            images.Add(Start().OfProgram(syntax));
            return true;
        }

        var environment = evaluator.Resolve(CompilerSettings.InteractionEnvironment.Get(Context.Current));
        (topLevel ??= new TopLevelForms(who, evaluator, process, environment)).Add(syntax, situation.Name);
        return true;
    });

    public override byte[] Finish() => evaluator.Exclusively(() =>
    {
        EndLibraries();
        EndTopLevel();
        return images.SelectMany(image => image.Bytes).ToArray();
    });

    private ObjectCompilation Start() =>
        new(who, objects) { OutputPath = outputPath, Inputs = inputs.Select(input => (input.Key, input.Value)) };

    private void EndLibraries()
    {
        if (libraryForms.Count > 0)
        {
            images.Add(Start().OfLibraries(libraryForms));
            libraryForms.ForEach(form => objects.NoteProduced(Expander.NameOf(form)!, images[^1]));
            libraryForms.Clear();
        }
    }

    private void EndTopLevel()
    {
        if (topLevel is not null)
        {
            images.Add(Start().OfTopLevel(topLevel));
            topLevel = null;
        }
    }
}
