using Sickle.Compiler.Diagnostics;
using Sickle.Compiler.Libraries;

namespace Sickle.Compiler.Expansion;

/// <summary>Explains names that have no binding, and keeps quiet about those that an earlier error explains.</summary>
internal sealed class UnboundNames(ExpansionState state)
{
    private readonly HashSet<string> excused = [];
    private readonly List<string> excusedStems = [];
    private readonly Queue<SyntaxObject> suspects = [];

    /// <summary>Whether a form is, going by its spelling, some kind of definition.</summary>
    public static bool LooksLikeDefinition(SyntaxObject form) =>
        Shape.HeadName(form)?.StartsWith("def", StringComparison.Ordinal) == true;

    /// <summary>
    /// Notes that a form failed, so that the names that it may have meant to define are not reported.
    /// </summary>
    public void Excuse(SyntaxObject form)
    {
        if (!LooksLikeDefinition(form))
        {
            return;
        }

        SyntaxData.FindLeaf(form.ToDatum(), leaf =>
        {
            if (leaf.Ref is Symbol name)
            {
                excused.Add(name.Name);
            }

            return false;
        });

        // A record definition also makes up names from its type's.
        if (Shape.HeadName(form)!.Contains("record", StringComparison.Ordinal)
            && form.Tail!.Head is { } subject && (subject.Head ?? subject).Name is { } stem)
        {
            excusedStems.Add(stem.Name);
        }
    }

    /// <summary>
    /// Notes a form that will count as a failed definition if its operator turns out to have no binding.
    /// </summary>
    public void Suspect(SyntaxObject form) => suspects.Enqueue(form);

    /// <summary>Null if the name is excused.</summary>
    public Diagnostic? Describe(SyntaxObject name) => IsExcused(name.Name!.Name) ? null : Describe(name, out _);

    /// <summary>Reports an operator, and abandons the form if its operands may well not be expressions.</summary>
    public void ReportOperator(SyntaxObject name, SyntaxObject form)
    {
        var error = Describe(name, out var mayBeKeyword);
        var isDefinition = LooksLikeDefinition(form);
        switch (name.Name!.Name)
        {
            case "import":
                throw new ExpansionException(LinkageErrors.MisplacedImport(form));
            case "library" or "define-library":
                throw new ExpansionException(FormErrors.MisplacedLibrary(form));
            case var spelling when !isDefinition && IsExcused(spelling):
                throw new ExpansionException(null);
            case var _ when mayBeKeyword || isDefinition:
                throw new ExpansionException(error);
            default:
                state.Report(error);
                break;
        }
    }

    /// <summary>A name in scope that is spelled nearly the same.</summary>
    public static Symbol? SimilarInScope(SyntaxObject name) => NearestName.Find(name.Name!, NamesInScope(name.Wrap));

    /// <summary>The smallest library that exports a name, preferring the family of those already imported.</summary>
    public static Library? Exporter(Symbol name, IEnumerable<Library> libraries, ImportTable? imports) => libraries
        .Where(library => !library.Name.IsInternal && library.Exports.ContainsKey(name))
        .OrderBy(library => imports?.HasFamily(library.Name.Parts[0]) == true ? 0 : 1)
        .ThenBy(library => library.Name.Parts is ["scheme", "r5rs"] ? 1 : 0)
        .ThenBy(library => library.Exports.Count)
        .ThenBy(library => library.Name.Key, StringComparer.Ordinal)
        .FirstOrDefault();

    public static IEnumerable<Symbol> NamesInScope(Wrap? wrap)
    {
        HashSet<Rib> seen = [];
        for (; wrap is not null; wrap = wrap.Next)
        {
            if (wrap.Rib is not { } rib || !seen.Add(rib))
            {
                continue;
            }

            for (var entry = rib.Newest; entry is not null; entry = entry.Older)
            {
                if (entry.Label is not null && entry.Marks is null)
                {
                    yield return entry.Name;
                }
            }

            foreach (var import in rib.OutsideNames)
            {
                yield return import;
            }
        }
    }

    public bool IsExcused(string name)
    {
        while (suspects.TryDequeue(out var form))
        {
            if (form.Head!.Resolve() is null)
            {
                Excuse(form);
            }
        }

        return excused.Contains(name) || excusedStems.Exists(stem => name.Contains(stem, StringComparison.Ordinal));
    }

    private Diagnostic Describe(SyntaxObject name, out bool mayBeKeyword)
    {
        var exporter = Exporter(name);
        var similar = exporter is null ? SimilarInScope(name) : null;
        var intended = exporter?.Exports[name.Name!] ?? (similar is null ? null : Wrap.Resolve(similar, name.Wrap));
        mayBeKeyword = state.MeaningOf(intended) is MacroMeaning or CoreMeaning;
        return BindingErrors.Unbound(name, exporter?.Name, similar);
    }

    private Library? Exporter(SyntaxObject name)
    {
        ImportTable? imports = null;
        for (var wrap = name.Wrap; wrap is not null && imports is null; wrap = wrap.Next)
        {
            imports = (wrap.Rib as TopLevelRib)?.Imports;
        }

        return Exporter(name.Name!, state.Host.KnownLibraries, imports);
    }
}
