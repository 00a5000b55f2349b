namespace Sickle.Compiler.Expansion;

/// <summary>Where the definitions of a body go: its own rib, or that of a module inside it.</summary>
internal sealed class DefinitionScope(Rib rib)
{
    public Rib Rib { get; } = rib;

    public bool HasExpression { get; set; }

    /// <summary>The specs of its <c>export</c> forms; null if it cannot have any.</summary>
    public List<SyntaxObject>? Exports { get; set; }
}
