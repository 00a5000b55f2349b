using Sickle.Ports.Devices;

namespace Sickle.Ports.Primitives;

/// <summary>Textual ports whose buffers and slow paths belong to a Scheme procedure.</summary>
internal static class GenericPorts
{
    [Primitive("make-input-port")]
    public static TextualPort Input(Who who, Procedure handler, Value buffer) =>
        WithBuffers(who, handler, Direction.Input, buffer, default);

    [Primitive("make-output-port")]
    public static TextualPort Output(Who who, Procedure handler, Value buffer) =>
        WithBuffers(who, handler, Direction.Output, default, buffer);

    [Primitive("make-input/output-port")]
    public static TextualPort Both(Who who, Procedure handler, Value input, Value output) =>
        WithBuffers(who, handler, Direction.Both, input, output);

    [Primitive("$generic-port-handler")]
    public static Value HandlerOf(Port port) => port.Medium is GenericDevice device ? new(device.Handler) : Value.False;

    private static TextualPort WithBuffers(Who who, Procedure handler, Direction direction, Value input, Value output)
    {
        var port = new TextualPort("generic", direction, new GenericDevice(handler));
        if (port.IsInput)
        {
            PortBuffers.SetInputBuffer(who, port, input);
        }

        if (port.IsOutput)
        {
            PortBuffers.SetOutputBuffer(who, port, output);
        }

        return port;
    }
}
