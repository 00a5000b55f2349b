namespace Sickle.Compiler.Expansion;

/// <summary>What a label stands for. These three kinds can be top-level bindings, which libraries store.</summary>
internal abstract class Meaning;

internal sealed class VariableMeaning(Variable variable) : Meaning
{
    public Variable Variable { get; } = variable;
}

/// <summary>A form that the expander itself knows, such as <c>lambda</c>.</summary>
internal sealed class CoreMeaning(string name) : Meaning
{
    public string Name { get; } = name;
}

/// <summary>A keyword bound by <c>define-syntax</c> or its kin.</summary>
/// <param name="source">The expanded right-hand side; a constant needs no code. Null once read from an assembly.</param>
/// <param name="transformer">Its value, which is computed at the first use.</param>
internal sealed class MacroMeaning(Expr? source, Lazy<Value> transformer) : Meaning
{
    public Expr? Source { get; } = source;

    public Value Transformer => transformer.Value;
}
