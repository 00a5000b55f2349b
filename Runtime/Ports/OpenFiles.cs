namespace Sickle.Ports;

/// <summary>The open output ports on files, held so that no output is lost when a program forgets one.</summary>
internal static class OpenFiles
{
    private static readonly HashSet<Port> Ports = [];

    public static void Add(Port port)
    {
        lock (Ports)
        {
            Ports.Add(port);
        }
    }

    public static void Remove(Port port)
    {
        lock (Ports)
        {
            Ports.Remove(port);
        }
    }

    public static Port[] Snapshot()
    {
        lock (Ports)
        {
            return [.. Ports];
        }
    }
}
