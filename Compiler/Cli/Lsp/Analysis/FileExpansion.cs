using Sickle.Compiler.Expansion;
using Sickle.Compiler.Hosting;
using Sickle.Reading;
using Sickle.Syntax;

namespace Sickle.Tool.Lsp.Analysis;

/// <summary>One run of the compiler over a buffer, and what the names in it were found to mean.</summary>
internal sealed class FileExpansion
{
    private readonly Dictionary<string, SourceTree?> trees = [];
    private readonly Dictionary<SourceSpan, Label> bindings = [];

    public FileExpansion(Request request, SourceTree tree, Action<MacroUse?> announce)
    {
        trees[tree.Path] = Tree = tree;
        Recorder = new Recorder(request, announce);
        Compilation = new Compilation(new CompilerOptions
        {
            LibraryRoots = [.. request.Settings.LibraryRoots],
            LibraryExtensions = [.. request.Settings.LibraryExtensions],
            References = [.. request.Settings.References],
            Observer = Recorder,
        });

        // A bad reference would keep the file from being looked at.
        SetupProblems = [.. Compilation.Diagnostics.Items.Select(Problem.Of)];
        Compilation.Diagnostics.Clear();
        Recorder.Diagnostics = Compilation.Diagnostics;
        foreach (var (path, text) in request.Buffers)
        {
            Compilation.Libraries.Sources.Embed(path, text);
        }

        var forms = tree.Roots.ConvertAll(root => root.Syntax);
        IsScript = forms is not [var first, ..]
            || (Shape.HeadName(first) != "import" && !Expander.IsLibraryForm(first));
        Compilation.Libraries.Sources.Draft =
            (tree.Path, IsScript ? [.. SourceReader.ReadAll("(import (chezscheme))", "", []), .. forms] : forms);
        Compilation.AddFiles([tree.Path]);
        foreach (var (label, name) in Recorder.Binders)
        {
            // What a top level defines wins over a parameter that a macro made from the same identifier.
            if (tree[name.Span]?.Syntax.Name == name.Name && !bindings.TryAdd(name.Span, label) && label is GlobalLabel)
            {
                bindings[name.Span] = label;
            }
        }
    }

    public SourceTree Tree { get; }

    public Recorder Recorder { get; }

    public Compilation Compilation { get; }

    public List<Problem> SetupProblems { get; }

    /// <summary>Whether it has no imports, and so is loaded or included in some unknown scope.</summary>
    public bool IsScript { get; }

    public SourceTree? TreeOf(string path) => trees.TryGetValue(path, out var tree)
        ? tree
        : trees[path] = Compilation.Libraries.Sources[path] is { } file ? new SourceTree(path, file.Text) : null;

    /// <summary>Whether the expander got as far as this identifier.</summary>
    public bool Reached(SourceNode name) =>
        Recorder.Forms.ContainsKey(name.Syntax.Span) || bindings.ContainsKey(name.Syntax.Span);

    /// <summary>The context of the innermost form around a node that the expander saw.</summary>
    public Wrap? ContextOf(SourceNode node)
    {
        var root = node;
        foreach (var around in node.Ancestors())
        {
            if (Recorder.Forms.TryGetValue((root = around).Syntax.Span, out var form))
            {
                return form.Wrap;
            }
        }

        var (scope, _) = Recorder.Units.Find(unit => Expander.IsLibraryForm(root.Syntax)
            ? unit.Declarations.Imports.Exists(spec => root.Place.Encloses(Place.Of(spec.Span)))
            : unit.Scope.LibraryKey is null);
        return scope is null ? null : new Wrap(null, scope, null);
    }

    public Label? LabelOf(SourceNode name)
    {
        if (bindings.TryGetValue(name.Syntax.Span, out var label))
        {
            return label;
        }

        // Clause keywords such as else, and names in templates and import sets, are never expanded themselves.
        var mayBeCode = Reached(name) || name.Ancestors()
            .FirstOrDefault(around => Recorder.Forms.ContainsKey(around.Syntax.Span))?.HeadName
            is not ("quote" or "quasiquote");
        return mayBeCode ? Wrap.Resolve(name.Syntax.Name!, ContextOf(name)) : null;
    }
}
