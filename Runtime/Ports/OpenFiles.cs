using System.Runtime.CompilerServices;

namespace Sickle.Ports;

/// <summary>The open output ports on files, held so that no output is lost when a program forgets one.</summary>
internal static class OpenFiles
{
    private static readonly HashSet<Port> Ports = [];

    /// <summary>Those that a guardian keeps instead, which must be able to become unreachable.</summary>
    private static ConditionalWeakTable<Port, object?>? guarded;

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
            guarded?.Remove(port);
        }
    }

    public static void HoldWeakly(Port port)
    {
        lock (Ports)
        {
            if (Ports.Remove(port))
            {
                (guarded ??= []).Add(port, null);
            }
        }
    }

    public static void HoldStrongly(Port port)
    {
        lock (Ports)
        {
            if (guarded?.Remove(port) == true)
            {
                Ports.Add(port);
            }
        }
    }

    public static Port[] Snapshot()
    {
        lock (Ports)
        {
            return guarded is null ? [.. Ports] : [.. Ports, .. guarded.Select(entry => entry.Key)];
        }
    }
}
