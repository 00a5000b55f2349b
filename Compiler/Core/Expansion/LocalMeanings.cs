using System.Runtime.CompilerServices;

namespace Sickle.Compiler.Expansion;

/// <summary>The label of a binding that no library stores. It carries its meaning.</summary>
internal sealed class LocalLabel : Label
{
    // The label that this is a copy of, with other properties, or else itself.
    private readonly LocalLabel original;
    private Meaning? meaning;

    public LocalLabel(Meaning meaning) => (original, this.meaning) = (this, meaning);

    private LocalLabel(LocalLabel original) => this.original = original;

    public Meaning Meaning
    {
        get => original.meaning!;
        set => original.meaning = value;
    }

    public override Label With(Label[] properties) => new LocalLabel(original) { Properties = properties };

    public override bool Equals(object? obj) => obj is LocalLabel other && original == other.original;

    public override int GetHashCode() => RuntimeHelpers.GetHashCode(original);
}

/// <summary>Code that runs at one time: a unit's body, or the right-hand side of one keyword binding.</summary>
/// <param name="isStored">Whether the code may go into an assembly, which limits its constants.</param>
internal sealed class Stage(bool isStored)
{
    public bool IsStored { get; } = isStored;
}

/// <summary>A meaning that needs a variable, which exists in one stage and only inside its scope.</summary>
internal abstract class ScopedMeaning(Variable variable, Stage stage, Rib scope) : Meaning
{
    public Variable Variable { get; } = variable;

    public Stage Stage { get; } = stage;

    public Rib Scope { get; } = scope;
}

internal sealed class LocalVariableMeaning(Variable variable, Stage stage, Rib scope)
    : ScopedMeaning(variable, stage, scope);

/// <summary>A pattern variable of <c>syntax-case</c>; the variable holds all the bindings of its clause.</summary>
internal sealed class PatternVariableMeaning(Variable match, int index, int depth, Stage stage, Rib scope)
    : ScopedMeaning(match, stage, scope)
{
    public int Index { get; } = index;

    public int Depth { get; } = depth;
}

/// <summary>A variable of a mutable <see cref="EvalEnvironment"/>.</summary>
internal sealed class CellMeaning(Cell cell) : Meaning
{
    public Cell Cell { get; } = cell;
}

/// <summary>A keyword that has no transformer.</summary>
internal sealed class NoMeaning : Meaning
{
    /// <summary>Its transformer is being expanded.</summary>
    public static NoMeaning Unfinished { get; } = new();

    /// <summary>Its definition had an error, so its uses are passed over in silence.</summary>
    public static NoMeaning Broken { get; } = new();
}

/// <summary>A rib whose variables can be used until the expander leaves its form.</summary>
internal sealed class LocalRib : Rib
{
    public bool HasEnded { get; set; }
}
