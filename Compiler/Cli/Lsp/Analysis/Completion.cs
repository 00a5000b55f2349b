using Sickle.Compiler.Expansion;
using Sickle.Reading;
using Sickle.Syntax;

namespace Sickle.Tool.Lsp.Analysis;

/// <summary>Lists the names in scope at the cursor, by expanding the buffer with an identifier there.</summary>
internal static class Completion
{
    private const string Placeholder = "name-at-cursor";
    private const int MostPaddings = 3;

    public static Report Run(Request request, Point cursor, Action<MacroUse?> announce)
    {
        var tree = TreeWithName(request, cursor);
        if (tree.NameAt(cursor) is not { } name)
        {
            return new Report();
        }

        // The expander does not look inside a form that lacks a part, such as a let* that has no body yet.
        var expansion = new FileExpansion(request, tree, announce);
        var shortForms = name.Ancestors().Where(form => form is { HeadName: not null, Children.Count: <= 3 });
        foreach (var form in shortForms.Take(MostPaddings))
        {
            if (expansion.Reached(name) || FileAnalysis.RunawayIn(expansion) is not null)
            {
                break;
            }

            var end = new TextLines(tree.Text).OffsetOf(form.Place.End) - 1;
            var padded = new SourceTree(tree.Path, tree.Text.Insert(end, " #f"));
            if (padded.NameAt(cursor) is { } same && new FileExpansion(request, padded, announce) is var retry
                && retry.Reached(same))
            {
                (expansion, name) = (retry, same);
            }
        }

        return new Report
        {
            Names = [.. NamesAt(name, expansion)],
            Prefix = name.Place with { End = cursor },
            Runaway = FileAnalysis.RunawayIn(expansion),
        };
    }

    private static SourceTree TreeWithName(Request request, Point cursor)
    {
        var text = request.Buffers[request.File];
        var offset = new TextLines(text).OffsetOf(cursor);
        if (IsBoundary(offset - 1) && IsBoundary(offset))
        {
            text = text.Insert(offset, Placeholder);
        }

        List<ReadError> errors = [];
        SourceReader.ReadAll(text, request.File, errors);
        return new SourceTree(request.File, errors.Count == 0 ? text : Repair.Of(text));

        bool IsBoundary(int at) => at < 0 || at == text.Length || char.IsWhiteSpace(text[at])
            || "()[]'`,@".Contains(text[at], StringComparison.Ordinal);
    }

    private static IEnumerable<NameInfo> NamesAt(SourceNode cursor, FileExpansion expansion)
    {
        var describer = new NameDescriber(expansion, needsPlaces: false);
        var context = expansion.ContextOf(cursor);
        foreach (var name in UnboundNames.NamesInScope(context).Distinct())
        {
            if (name.Name != Placeholder && Wrap.Resolve(name, context) is { } label)
            {
                yield return describer.Describe(name, label);
            }
        }
    }
}
