using System.Runtime.InteropServices;

namespace Sickle.Foreign;

/// <summary>Holds an array still until this is disposed or collected.</summary>
internal sealed class Pin(Array array) : IDisposable
{
    private GCHandle handle = GCHandle.Alloc(array, GCHandleType.Pinned);

    ~Pin() => handle.Free();

    public long Address => handle.AddrOfPinnedObject();

    public void Dispose()
    {
        handle.Free();
        GC.SuppressFinalize(this);
    }
}
