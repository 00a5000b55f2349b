namespace Sickle.Compiler.Ir;

/// <summary>Compared by identity: two variables may share a name. Each has exactly one binder.</summary>
internal class Variable(string name)
{
    public string Name { get; } = name;

    /// <summary>Whether any <see cref="Assign"/> targets it. Whoever makes one sets this.</summary>
    public bool IsAssigned { get; set; }

    /// <summary>Whether the source names it, and not a macro or the compiler. The debugger shows only these.</summary>
    public bool IsWritten { get; init; }

    public override string ToString() => Name;
}

/// <summary>
/// A variable at the top level of a library or program. It lives in static fields of its unit's class.
/// </summary>
/// <param name="name">As the source spells it.</param>
/// <param name="home">The unit that defines it.</param>
/// <param name="key">Unique in the unit, also where macros introduce a name twice, and the same in every build.</param>
internal sealed class Global(string name, UnitId home, string key) : Variable(name)
{
    public UnitId Home { get; } = home;

    public string Key { get; } = key;

    /// <summary>Where the source names it in its definition, if this compilation expanded that.</summary>
    public SourceSpan DefinedAt { get; init; } = SourceSpan.None;

    /// <summary>What other code may assume about its value, once its unit has been optimised.</summary>
    public Knowledge Known { get; set; } = Knowledge.Nothing;
}
