namespace Sickle.Syntax;

/// <summary>The value of a definition that has been evaluated, but whose code is not generated yet.</summary>
internal interface IPromisedValue
{
    /// <summary>Defines the cell, if it still awaits this.</summary>
    void Deliver();
}

/// <summary>A variable of an interactive environment. Code may refer to one before it is defined.</summary>
[Expected("a variable cell")]
internal sealed class Cell(Symbol name)
{
    private Value content;
    private object? definedAs;
    private volatile bool isDefined;
    private volatile IPromisedValue? promise;

    public Symbol Name { get; } = name;

    /// <summary>The .NET type of the form that defined it, which later forms of (sickle clr) use.</summary>
    public Type? StaticType { get; set; }

    public bool IsFrozen { get; init; }

    /// <summary>Whether <c>set!</c> may give it its first value, as in Chez Scheme.</summary>
    public bool AssignmentDefines { get; init; }

    /// <summary>Checked in this order, because settling sets the value before it drops the promise.</summary>
    public bool IsBound => promise is not null || isDefined;

    /// <summary>Whether it holds the object that it was last defined as.</summary>
    public bool IsAsDefined => promise is not null || definedAs is not null;

    [Primitive("$cell?", Traits.Removable)]
    public static bool IsCell(Value value) => value.Ref is Cell;

    [Primitive("$cell-ref")]
    public static Value Get(Cell cell) => cell.isDefined ? cell.content : cell.Settle();

    /// <summary>Guards a direct call of the procedure that the cell was defined as.</summary>
    [Primitive("$cell-holds?")]
    public static bool Holds(Cell cell, Value procedure) => cell.definedAs == procedure.Ref;

    [Primitive("$cell-set!")]
    public static void Set(Cell cell, Value value)
    {
        if (cell.isDefined && !cell.IsFrozen)
        {
            (cell.definedAs, cell.content) = (null, value);
        }
        else
        {
            cell.SetFirst(value);
        }
    }

    [Primitive("$cell-define!")]
    public static void Define(Cell cell, Value value)
    {
        (cell.content, cell.definedAs) = (value, value.Ref);
        cell.isDefined = true;
        cell.promise = null;
    }

    /// <summary>Defines it as a value that is made only when the cell is read.</summary>
    public void Promise(IPromisedValue value)
    {
        promise = value;
        (isDefined, definedAs) = (false, null);
    }

    public bool Awaits(IPromisedValue value) => promise == value;

    public override string ToString() => $"#<cell {Name}>";

    private Value Settle()
    {
        while (promise is { } value)
        {
            value.Deliver();
        }

        return isDefined ? content : throw Undefined();
    }

    private void SetFirst(Value value)
    {
        if (IsFrozen)
        {
            throw Violation.Assertion("set!", "cannot assign an immutable variable", new Value(Name));
        }

        Define(this, IsBound || AssignmentDefines ? value : throw Undefined());
        definedAs = null;
    }

    private SchemeException Undefined() => Violation.Of(
        Condition.Simple(ConditionTypes.Undefined),
        default,
        Hosting.AbsentNames.UnboundMessage(Name).ToString(),
        new Value(Name));
}
