using Sickle.Ports.Devices;

namespace Sickle.Ports.Primitives;

/// <summary>The length of what a port reads or writes.</summary>
internal static class PortExtent
{
    [Primitive("port-has-port-length?")]
    public static bool HasLength(Port port) => port.Medium.HasLength;

    [Primitive("port-has-set-port-length!?")]
    public static bool CanSetLength(Port port) => port.Medium.CanSetLength;

    [Primitive("port-length")]
    [Primitive("file-length")]
    public static Value Length(Who who, Port port)
    {
        Prepare(who, port, HasLength(port), "the port has no length");
        return port.Medium.GetLength(who);
    }

    [Primitive("set-port-length!")]
    public static void SetLength(Who who, Port port, Value length)
    {
        Prepare(who, port, CanSetLength(port), "the port's length cannot be set");
        if (port is { IsInput: true, CanSeek: true, Medium: not GenericDevice })
        {
            // What was read ahead may be cut off.
            port.Seek(who, port.GetPosition(who));
        }

        port.Medium.SetLength(who, length);
    }

    [Primitive("truncate-port")]
    [Primitive("truncate-file")]
    public static void Truncate(Who who, Port port) => Truncate(who, port, Value.Fixnum(0));

    [Primitive("truncate-port")]
    [Primitive("truncate-file")]
    public static void Truncate(Who who, Port port, Value length)
    {
        port.Require(who, Direction.Output);
        SetLength(who, port, length);
        PortOperations.Seek(who, port, length);
    }

    private static void Prepare(Who who, Port port, bool isAble, string complaint)
    {
        port.Require(who, Direction.Both);
        if (!isAble)
        {
            throw Violation.Assertion(who, complaint, new Value(port));
        }

        port.Drain(who);
    }
}
