namespace Sickle.Ports;

[Flags]
internal enum Direction
{
    Input = 1,
    Output = 2,
    Both = Input | Output,
}

internal enum BufferMode
{
    None,
    Line,
    Block,
}

/// <summary>What binary and textual ports share. Only the standard output ports are safe for several threads.</summary>
[Expected("a port")]
internal abstract class Port(string name, Direction direction, BufferMode mode)
{
    public string Name { get; } = name;

    public Direction Direction { get; } = direction;

    public BufferMode Mode { get; } = mode;

    public bool IsInput => (Direction & Direction.Input) != 0;

    public bool IsOutput => (Direction & Direction.Output) != 0;

    public bool IsOpen { get; protected set; } = true;

    public abstract bool HasPosition { get; }

    public abstract bool CanSeek { get; }

    public abstract Value GetPosition(Who who);

    public abstract void Seek(Who who, Value position);

    public abstract bool IsAtEnd(Who who);

    public abstract void Flush(Who who);

    public abstract void Close(Who who);

    /// <summary>Checks that the port is open and goes the way that is <paramref name="needed"/>.</summary>
    public void Require(Who who, Direction needed)
    {
        RequireDirection(who, needed);
        if (!IsOpen)
        {
            throw Violation.Assertion(who, "the port is closed", new Value(this));
        }
    }

    public void RequireDirection(Who who, Direction needed)
    {
        if ((Direction & needed) == 0)
        {
            throw Violation.WrongType(who, new(this), needed == Direction.Input ? "an input port" : "an output port");
        }
    }

    public override string ToString()
    {
        var way = !IsOutput ? "input" : IsInput ? "input/output" : "output";
        return $"#<{(this is BinaryPort ? "binary " : "")}{way} port {Name}>";
    }
}
