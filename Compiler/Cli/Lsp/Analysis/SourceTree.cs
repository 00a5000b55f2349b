using Sickle.Compiler.Diagnostics;
using Sickle.Compiler.Facade.Planning;
using Sickle.Compiler.Libraries;
using Sickle.Reading;
using Sickle.Syntax;
using Sickle.Values;

namespace Sickle.Tool.Lsp.Analysis;

/// <summary>A file as it is written, for finding what is at a place and what is around it.</summary>
internal sealed class SourceTree
{
    private readonly Dictionary<SourceSpan, SourceNode> nodes = [];
    private readonly Dictionary<int, int> firstColumns = [];
    private readonly Comments comments;

    public SourceTree(string path, string text)
    {
        (Path, Text) = (path, text);
        Roots = SourceReader.ReadAll(text, path, []).ConvertAll(form => new SourceNode(form, null));
        foreach (var node in Nodes)
        {
            nodes.TryAdd(node.Syntax.Span, node);
            firstColumns.TryAdd(node.Syntax.Span.Line, node.Syntax.Span.Column);
            AddChildren(node);
        }

        var files = new SourceFiles(new DiagnosticBag()) { Draft = (path, []) };
        files.Embed(path, text);
        files.Read(path, "", SourceSpan.None);
        comments = new Comments(files);
    }

    public string Path { get; }

    public string Text { get; }

    public List<SourceNode> Roots { get; }

    public IEnumerable<SourceNode> Nodes => Roots.SelectMany(root => root.Descendants());

    public SourceNode? this[SourceSpan span] => nodes.GetValueOrDefault(span);

    public SourceNode? NameAt(Point cursor) =>
        Nodes.LastOrDefault(node => node.Name is not null && node.Place.Touches(cursor));

    /// <summary>Empty unless the node starts its line.</summary>
    public string CommentAbove(SourceNode node) => firstColumns[node.Syntax.Span.Line] == node.Syntax.Span.Column
        ? string.Join("\n\n", comments.Above(node.Syntax.Span))
        : "";

    // A plain datum has no places inside it, and may be cyclic.
    private static void AddChildren(SourceNode node)
    {
        var rest = node.Syntax.IsPlain ? Value.Nil : node.Syntax.Datum;
        for (; rest.Ref is Pair pair; rest = pair.Cdr)
        {
            Add(pair.Car);
        }

        Add(rest);

        void Add(Value part)
        {
            if (part.Ref is SyntaxObject child)
            {
                node.Children.Add(new SourceNode(child, node));
            }
        }
    }
}
