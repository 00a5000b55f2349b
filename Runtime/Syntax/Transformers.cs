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

    /// <summary>What a condition type's name means as an expression; see record-definitions.sls.</summary>
    public SyntaxObject? ConditionDescriptor =>
        Syntax.ToList() is [{ Name.Name: "record-type" }, var descriptor, _, _, _, { Name.Name: "condition" }]
            ? descriptor
            : null;

    public override string ToString() => "#<static-value>";
}

/// <summary>Any object as the meaning of a keyword, for other macros to look up.</summary>
[Expected("a compile-time value")]
internal sealed class CompileTimeValue(Value content)
{
    public Value Content { get; } = content;

    [Primitive("make-compile-time-value")]
    public static CompileTimeValue Make(Value content) => new(content);

    [Primitive("compile-time-value?", Traits.Pure)]
    public static bool IsOne(Value value) => value.Ref is CompileTimeValue;

    [Primitive("compile-time-value-value")]
    public static Value ContentOf(CompileTimeValue value) => value.Content;

    public override string ToString() => $"#<compile-time-value {SyntaxText.Brief(Content)}>";
}
