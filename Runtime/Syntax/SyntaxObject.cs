namespace Sickle.Syntax;

/// <summary>A datum with its place in the source and its lexical context.</summary>
/// <param name="datum">An atom, or a pair or vector that may hold further syntax objects.</param>
/// <param name="span">Where it was read, if known.</param>
/// <param name="isPlain">Whether the datum is free of syntax objects. Only such a datum may be cyclic.</param>
[Expected("a syntax object")]
internal sealed class SyntaxObject(Value datum, SourceSpan span, bool isPlain)
{
    public Value Datum { get; } = datum;

    public SourceSpan Span { get; } = span;

    public bool IsPlain { get; } = isPlain;
}
