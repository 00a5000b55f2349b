namespace Sickle.Compiler.Expansion;

/// <summary>What a label stands for. These kinds can be top-level bindings, which libraries store.</summary>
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

/// <summary>A variable that only transformers can use.</summary>
/// <param name="variable">Holds its value.</param>
/// <param name="definedIn">The stage of the code around its definition, if this expansion made that.</param>
internal sealed class MetaMeaning(MetaVariable variable, Stage? definedIn) : Meaning
{
    public MetaVariable Variable { get; } = variable;

    public Stage? DefinedIn { get; } = definedIn;

    /// <summary>The expanded right-hand side. Null once read from an assembly.</summary>
    public Expr? Source { get; set; }
}

/// <summary>A keyword bound by <c>define-syntax</c> or its kin, the name of a module, or a property's value.</summary>
/// <param name="source">
/// The expanded right-hand side; a constant needs no code. Null once read from an assembly.
/// </param>
/// <param name="transformer">Its value, which is computed at the first use.</param>
internal sealed class MacroMeaning(Expr? source, Lazy<Value> transformer) : Meaning
{
    public Expr? Source { get; } = source;

    public Value Transformer => transformer.Value;
}
