using OmniSharp.Extensions.LanguageServer.Protocol;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using Range = OmniSharp.Extensions.LanguageServer.Protocol.Models.Range;

namespace Sickle.Tool.Lsp.Server;

/// <summary>Puts reports in the protocol's terms.</summary>
/// <param name="uriOfOpenFile">Null for a file that is not open.</param>
internal sealed class Presentation(Func<string, string?> uriOfOpenFile)
{
    // The JSON writer recurses, and clients limit the depth that they read.
    private const int DeepestOutline = 16;

    public bool HoverIsMarkdown { get; set; }

    /// <summary>A buffer that is not a file gets a name in the current folder.</summary>
    public static string PathOf(DocumentUri uri) => Path.GetFullPath(
        uri.Scheme == "file" ? uri.GetFileSystemPath() : Uri.EscapeDataString(uri.ToString()));

    public static Point PointOf(Position position) => new(position.Line + 1, position.Character + 1);

    public static CompletionList Completions(Report report) => new(report.Names.Select(name => new CompletionItem
    {
        Label = name.Name,
        Kind = name.Kind switch
        {
            NameKind.Procedure => CompletionItemKind.Function,
            NameKind.Syntax => CompletionItemKind.Keyword,
            NameKind.Record => CompletionItemKind.Struct,
            _ => CompletionItemKind.Variable,
        },
        Detail = name.Signatures.Length == 0 ? null : string.Join(" ", name.Signatures),
        Documentation = name.Comment.Length == 0 ? null : new StringOrMarkupContent(name.Comment),
        SortText = (name.IsLocal ? "0" : name.Library is null ? "1" : "2") + name.Name,

        // An editor's own idea of a word may end at a hyphen.
        TextEdit = new TextEdit { Range = RangeOf(report.Prefix!), NewText = name.Name },
    }));

    public static List<DocumentSymbol> Symbols(List<OutlineEntry> outline)
    {
        var next = 0;
        return Inside(null, 0);

        List<DocumentSymbol> Inside(Place? outer, int depth)
        {
            List<DocumentSymbol> symbols = [];
            while (next < outline.Count && outline[next] is var entry
                && (outer is null || (outer.Encloses(entry.Whole) && outer != entry.Whole)))
            {
                next++;
                symbols.Add(new DocumentSymbol
                {
                    Name = string.IsNullOrWhiteSpace(entry.Name) ? $"|{entry.Name}|" : entry.Name,
                    Detail = entry.Signature,
                    Kind = SymbolKindOf(entry.Kind),
                    Range = RangeOf(entry.Whole),
                    SelectionRange = RangeOf(entry.At),
                    Children = depth < DeepestOutline ? Inside(entry.Whole, depth + 1) : [],
                });
            }

            return symbols;
        }
    }

    /// <summary>For a client that takes no hierarchy.</summary>
    public IEnumerable<SymbolInformation> FlatSymbols(List<OutlineEntry> outline) => outline.Select(entry =>
        new SymbolInformation
        {
            Name = entry.Name,
            Kind = SymbolKindOf(entry.Kind),
            Location = LocationOf(entry.Whole),
        });

    public Diagnostic Diagnostic(Problem problem) => new()
    {
        Source = "sickle",
        Code = problem.Code,
        Severity = problem.IsError ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
        Range = RangeOf(problem.At),
        Message = problem.Message,
        RelatedInformation = problem.Cause is { } cause
            ? new(new DiagnosticRelatedInformation { Location = LocationOf(cause.At), Message = cause.Message })
            : null,
    };

    public Hover? Hover(Report report, Position position)
    {
        if (OccurrenceAt(report, position) is not { } occurrence)
        {
            return null;
        }

        var name = report.Names[occurrence.Name];
        var code = string.Join('\n', name.Signatures.DefaultIfEmpty(name.Name));
        var kind = name.Kind switch
        {
            NameKind.Procedure => "procedure",
            NameKind.Syntax => "syntax",
            NameKind.Record => "record type",
            NameKind.Library => "library",
            _ => "variable",
        };
        string[] paragraphs =
        [
            HoverIsMarkdown ? $"```scheme\n{code}\n```" : code,
            name.Comment,
            name.IsLocal ? $"local {kind}" : name.Library is null ? kind : $"{kind} from {name.Library}",
        ];
        return new Hover
        {
            Range = RangeOf(occurrence.At),
            Contents = new(new MarkupContent
            {
                Kind = HoverIsMarkdown ? MarkupKind.Markdown : MarkupKind.PlainText,
                Value = string.Join("\n\n", paragraphs.Where(paragraph => paragraph.Length > 0)),
            }),
        };
    }

    public LocationOrLocationLinks Definition(Report report, Position position) =>
        OccurrenceAt(report, position) is { } occurrence && report.Names[occurrence.Name].Definition is { } place
            ? new(LocationOf(place))
            : new();

    // Where two touch, as in 'x, the cursor is on the later.
    private static Occurrence? OccurrenceAt(Report report, Position position) =>
        report.Occurrences.FindLast(occurrence => occurrence.At.Touches(PointOf(position)));

    private static SymbolKind SymbolKindOf(NameKind kind) => kind switch
    {
        NameKind.Procedure => SymbolKind.Function,
        NameKind.Syntax => SymbolKind.Operator,
        NameKind.Record => SymbolKind.Struct,
        NameKind.Library => SymbolKind.Module,
        _ => SymbolKind.Variable,
    };

    private static Range RangeOf(Place place) =>
        new(place.Start.Line - 1, place.Start.Column - 1, place.End.Line - 1, place.End.Column - 1);

    private Location LocationOf(Place place)
    {
        var path = Path.GetFullPath(place.File);
        var uri = uriOfOpenFile(path) is { } open ? DocumentUri.Parse(open) : DocumentUri.FromFileSystemPath(path);
        return new Location { Uri = uri, Range = RangeOf(place) };
    }
}
