using Sickle.Syntax;

namespace Sickle.Tool.Lsp.Analysis;

/// <summary>A datum as it is written, which knows the list around it.</summary>
internal sealed class SourceNode(SyntaxObject syntax, SourceNode? parent)
{
    public SyntaxObject Syntax { get; } = syntax;

    public SourceNode? Parent { get; } = parent;

    public List<SourceNode> Children { get; } = [];

    public Place Place => Place.Of(Syntax.Span);

    public string? Name => Syntax.Name?.Name;

    public string? HeadName => Children is [var head, ..] ? head.Name : null;

    /// <summary>Going by its spelling.</summary>
    public bool IsDefinition => HeadName?.StartsWith("def", StringComparison.Ordinal) == true;

    public bool IsRecordDefinition => IsDefinition
        && (HeadName!.Contains("record", StringComparison.Ordinal) || HeadName is "define-condition-type");

    /// <summary>The name in <c>(define name ...)</c> or <c>(define (name ...) ...)</c>, whatever the keyword.</summary>
    public SourceNode? Subject =>
        Children is [_, var second, ..] && (second.Children.FirstOrDefault() ?? second) is { Name: not null } name
            ? name
            : null;

    /// <summary>Itself first.</summary>
    public IEnumerable<SourceNode> Ancestors()
    {
        for (var node = this; node is not null; node = node.Parent)
        {
            yield return node;
        }
    }

    /// <summary>In the order written, itself first.</summary>
    public IEnumerable<SourceNode> Descendants()
    {
        Stack<SourceNode> pending = new([this]);
        while (pending.TryPop(out var node))
        {
            yield return node;
            for (var i = node.Children.Count - 1; i >= 0; i--)
            {
                pending.Push(node.Children[i]);
            }
        }
    }

    /// <summary>The part of this form that a macro made a name from, such as the field x for point-x.</summary>
    public SourceNode? OriginOf(string madeUp)
    {
        var field = Children.Skip(2).SelectMany(child => child.Descendants())
            .Where(part => part.Name is { } name && (Ends($"-{name}") || Ends($"-{name}-set!") || Ends($"-{name}!")))
            .Where(part => part.Name != Subject?.Name || !madeUp.StartsWith("make-", StringComparison.Ordinal))
            .MaxBy(part => part.Name!.Length);
        return Subject is { } subject && madeUp.Contains(subject.Name!, StringComparison.Ordinal)
            ? field ?? subject
            : null;

        bool Ends(string suffix) => madeUp.EndsWith(suffix, StringComparison.Ordinal);
    }
}
