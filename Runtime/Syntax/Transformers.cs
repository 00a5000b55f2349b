namespace Sickle.Syntax;

/// <summary>A transformer that is also called for <c>(set! keyword value)</c>.</summary>
internal sealed class VariableTransformer(Procedure procedure)
{
    public Procedure Procedure { get; } = procedure;

    public override string ToString() => "#<variable-transformer>";
}

/// <summary>The value of <c>($static TEMPLATE)</c>: syntax that a keyword holds for other macros to read.</summary>
internal sealed class StaticValue(SyntaxObject syntax)
{
    public SyntaxObject Syntax { get; } = syntax;

    public override string ToString() => "#<static-value>";
}
