using Sickle.Compiler.Diagnostics;
using Sickle.Compiler.Expansion;
using Sickle.Reading;
using Sickle.Syntax;

namespace Sickle.Tool.Lsp.Analysis;

/// <summary>Reports on a whole file: its problems, what each name refers to, and its outline.</summary>
internal sealed class FileAnalysis(FileExpansion expansion)
{
    private readonly NameDescriber describer = new(expansion, needsPlaces: true);
    private readonly Dictionary<object, int> indices = [];
    private readonly Report report = new();

    public static Report Run(Request request, Action<MacroUse?> announce)
    {
        List<ReadError> errors = [];
        var text = request.Buffers[request.File];
        SourceReader.ReadAll(text, request.File, errors);
        var tree = new SourceTree(request.File, errors.Count == 0 ? text : Repair.Of(text));
        var expansion = new FileExpansion(request, tree, announce);

        // What the expander says of a repaired text, or of one whose scope is unknown, would be guesswork.
        var isGuess = errors.Count > 0 || (expansion.IsScript && Path.GetExtension(request.File) != ".sps")
            || request.File.StartsWith(EmbeddedSources.Folder, StringComparison.Ordinal);
        var problems = isGuess ? [.. errors.Select(InputErrors.FromReader).Select(Problem.Of)]
            : expansion.IsScript ? [NoImports(tree)]
            : FileProblems.Of(expansion);
        var sources = expansion.Compilation.Libraries.Sources;
        var analysis = new FileAnalysis(expansion);
        analysis.AddOccurrences();
        return analysis.report with
        {
            Problems = problems,
            Outline = analysis.Outline(),
            Inputs = [.. sources.Inputs.Keys, .. sources.All.Select(file => Path.GetFullPath(file.Path))],
            Runaway = RunawayIn(expansion),
        };
    }

    /// <summary>The use that made the expander give up, so that nothing after it was looked at.</summary>
    public static Runaway? RunawayIn(FileExpansion expansion) => expansion.Compilation.Diagnostics.Items
        .LastOrDefault(found => found.Code is "SCK3901" or "SCK3902" or "SCK3904") is { } limit
            ? new Runaway(Problem.Of(limit), limit.Code == "SCK3904" ? expansion.Recorder.LastRun?.Keyword : null)
            : null;

    private static Problem NoImports(SourceTree tree) =>
        Problem.Of(LinkageErrors.NoImports(tree.Path, tree.Roots.FirstOrDefault()?.Syntax));

    private static SyntaxObject ReferenceIn(SyntaxObject spec)
    {
        while (ImportParser.Inner(spec) is { } inner
            && (ImportParser.IsFilter(spec) || Shape.HeadName(spec) is "for" or "library"))
        {
            spec = inner;
        }

        return spec;
    }

    private void AddOccurrences()
    {
        var tree = expansion.Tree;
        HashSet<SourceNode?> libraryNames =
            [.. tree.Roots.Where(IsLibrary).Select(library => library.Children.ElementAtOrDefault(1))];
        foreach (var import in expansion.Recorder.Units.SelectMany(unit => unit.Scope.Imports.All))
        {
            if (tree[ReferenceIn(import.Spec).Span] is { } reference && libraryNames.Add(reference))
            {
                Add(reference, import.Library, () => describer.Describe(import.Library));
            }
        }

        foreach (var node in tree.Nodes.Where(node => node.Name is not null))
        {
            if (expansion.Recorder.PatternVariables.TryGetValue(node.Syntax.Span, out var variable))
            {
                var place = Place.Of(variable.Span);
                Add(node, place, () => new(node.Name!, NameKind.Variable) { IsLocal = true, Definition = place });
            }
            else if ((node.Parent is null || !libraryNames.Contains(node.Parent))
                && expansion.LabelOf(node) is { } label)
            {
                Add(node, (node.Name, label), () => describer.Describe(node.Syntax.Name!, label));
            }
        }
    }

    private void Add(SourceNode node, object identity, Func<NameInfo> describe)
    {
        if (indices.TryAdd(identity, report.Names.Count))
        {
            report.Names.Add(describe());
        }

        report.Occurrences.Add(new Occurrence(node.Place, indices[identity]));
    }

    private static bool IsLibrary(SourceNode form) => Expander.IsLibraryForm(form.Syntax);

    private bool IsParameter(Label label) =>
        label is LocalLabel { Meaning: ScopedMeaning variable } && !expansion.Recorder.Values.ContainsKey(variable);

    private List<OutlineEntry> Outline()
    {
        List<OutlineEntry> entries = [];
        foreach (var library in expansion.Tree.Roots.Where(IsLibrary))
        {
            if (Expander.NameOf(library.Syntax) is { } name)
            {
                entries.Add(new($"{name}", NameKind.Library, null, library.Place, library.Children[1].Place));
            }
        }

        foreach (var (label, name) in expansion.Recorder.Binders)
        {
            if (name.Span.File == expansion.Tree.Path && !IsParameter(label)
                && describer.Locate(label) is var (tree, binder) && tree == expansion.Tree
                && NameDescriber.DefinitionOf(binder, label, binder.Name != name.Name!.Name) is { } form)
            {
                // Of the names that a record defines, the type's holds the others.
                var info = describer.Describe(name.Name, label);
                var whole = form.IsRecordDefinition && info.Kind != NameKind.Record ? binder : form;
                entries.Add(new(info.Name, info.Kind, info.Signatures.FirstOrDefault(), whole.Place, binder.Place));
            }
        }

        return
        [
            .. entries.DistinctBy(entry => (entry.Name, entry.At))
                .OrderBy(entry => (entry.Whole.Start.Line, entry.Whole.Start.Column))
                .ThenByDescending(entry => (entry.Whole.End.Line, entry.Whole.End.Column)),
        ];
    }
}
