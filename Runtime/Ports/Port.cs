using Sickle.Ports.Devices;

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
    private protected int inputIndex;
    private protected int inputLimit;
    private protected int outputIndex;
    private protected int outputLimit;

    public string Name { get; } = name;

    /// <summary>The name that <c>set-port-name!</c> gave, which may be any value.</summary>
    public Value? GivenName { get; set; }

    public Direction Direction { get; } = direction;

    public BufferMode Mode { get; } = mode;

    public bool IsInput => (Direction & Direction.Input) != 0;

    public bool IsOutput => (Direction & Direction.Output) != 0;

    public bool IsOpen { get; protected set; } = true;

    /// <summary>Whether the operations that move "some" elements would rather move none than wait.</summary>
    public bool IsNonblocking { get; set; }

    /// <summary>An end of file was seen but not yet consumed. A terminal would not report it twice.</summary>
    public bool HasSeenEnd { get; set; }

    public abstract Device Medium { get; }

    public bool HasPosition => Medium.HasPosition;

    public bool CanSeek => Medium.CanSeek;

    /// <summary>Where the next element is read or written, in the buffer of one side.</summary>
    public ref int Index(Direction side) => ref side == Direction.Input ? ref inputIndex : ref outputIndex;

    /// <summary>How much of the buffer of one side is in use. It must not exceed the buffer's length.</summary>
    public ref int Limit(Direction side) => ref side == Direction.Input ? ref inputLimit : ref outputLimit;

    public abstract Array Buffer(Direction side);

    public abstract Value GetPosition(Who who);

    public abstract void Seek(Who who, Value position);

    public abstract bool IsAtEnd(Who who);

    public abstract bool IsReady(Who who);

    /// <summary>Hands the buffered output to the device, without flushing that.</summary>
    public abstract void Drain(Who who);

    /// <summary>Discards what is buffered on one side.</summary>
    public abstract void Clear(Who who, Direction side);

    public abstract void Flush(Who who);

    public abstract void Close(Who who);

    public void MarkClosed()
    {
        IsOpen = false;
        inputIndex = inputLimit = outputIndex = outputLimit = 0;
        if (IsOutput && Medium.IsFile)
        {
            OpenFiles.Remove(this);
        }
    }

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
        var title = (GivenName?.Ref as SchemeString)?.ToString() ?? Name;
        return $"#<{(this is BinaryPort ? "binary " : "")}{way} port {title}>";
    }
}
