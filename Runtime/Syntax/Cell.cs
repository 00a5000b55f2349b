namespace Sickle.Syntax;

/// <summary>A variable of an interactive environment. Code may refer to one before it is defined.</summary>
[Expected("a variable cell")]
internal sealed class Cell(Symbol name)
{
    private Value content;
    private volatile bool isDefined;

    public Symbol Name { get; } = name;

    /// <summary>The .NET type of the form that defined it, which later forms of (sickle clr) use.</summary>
    public Type? StaticType { get; set; }

    [Primitive("$cell-ref")]
    public static Value Get(Cell cell) => cell.isDefined ? cell.content : throw cell.Undefined();

    [Primitive("$cell-set!")]
    public static void Set(Cell cell, Value value) => cell.content = cell.isDefined ? value : throw cell.Undefined();

    [Primitive("$cell-define!")]
    public static void Define(Cell cell, Value value)
    {
        cell.content = value;
        cell.isDefined = true;
    }

    public override string ToString() => $"#<cell {Name}>";

    private SchemeException Undefined() =>
        Violation.Of(Condition.Simple(ConditionTypes.Undefined), default, "variable is not bound", new Value(Name));
}
