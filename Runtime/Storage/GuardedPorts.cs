using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Sickle.Ports;

namespace Sickle.Storage;

/// <summary>
/// Lets a guardian give back a port that is still open. Left alone, an output file would never become unreachable,
/// and .NET would close the stream of any other port in the collection that found it.
/// </summary>
internal static class GuardedPorts
{
    private static readonly ConditionalWeakTable<Port, WeakLink> Streams = [];

    public static void Entrust(Port port)
    {
        var parts = Layers(port);
        parts.OfType<Port>().ToList().ForEach(OpenFiles.HoldWeakly);

        // A link whose key never dies holds its value until the link, and so the port, is gone for good.
        var streams = parts.FindAll(part => part is Stream or SafeHandle);
        Streams.AddOrUpdate(port, new WeakLink(Value.Fixnum(0), new Value(streams)));
    }

    public static void Reclaim(Port port) => Layers(port).OfType<Port>().ToList().ForEach(OpenFiles.HoldStrongly);

    /// <summary>The port, and the devices and ports under it, but no Scheme value that it holds.</summary>
    private static List<object> Layers(Port port)
    {
        List<object> layers = [port];
        List<(object Part, bool IsValue)> parts = [];
        for (var i = 0; i < layers.Count; i++)
        {
            parts.Clear();
            ObjectLayout.AddParts(layers[i], parts);
            layers.AddRange(parts.Where(part => !part.IsValue).Select(part => part.Part).Except(layers).ToList());
        }

        return layers;
    }
}
