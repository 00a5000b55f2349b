using System.Runtime.InteropServices;
using Sickle.Primitives;

namespace Sickle.Storage;

/// <summary>Objects that must stay alive, or stay where they are.</summary>
internal static class Pinning
{
    private static readonly Dictionary<object, (long Count, GCHandle Pin)> Locked =
        new(ReferenceEqualityComparer.Instance);

    [Primitive("keep-live")]
    public static void KeepLive(Value value) => GC.KeepAlive(value.Ref);

    /// <summary>Only a bytevector or flvector is also pinned, since C can use the address of nothing else.</summary>
    [Primitive("lock-object")]
    public static void Lock(Value value)
    {
        if (HeapObject(value) is { } target)
        {
            lock (Locked)
            {
                ref var entry = ref CollectionsMarshal.GetValueRefOrAddDefault(Locked, target, out var exists);
                var pins = !exists && target is byte[] or double[];
                entry.Pin = pins ? GCHandle.Alloc(target, GCHandleType.Pinned) : entry.Pin;
                entry.Count++;
            }
        }
    }

    [Primitive("unlock-object")]
    public static void Unlock(Value value)
    {
        lock (Locked)
        {
            if (HeapObject(value) is not { } target || !Locked.Remove(target, out var entry))
            {
                return;
            }

            if (entry.Count > 1)
            {
                Locked[target] = (entry.Count - 1, entry.Pin);
            }
            else if (entry.Pin.IsAllocated)
            {
                entry.Pin.Free();
            }
            else if (target is Foreign.ForeignCallable callable)
            {
                Foreign.ForeignCallable.Release(callable);
            }
        }
    }

    [Primitive("locked-object?")]
    public static bool IsLocked(Value value)
    {
        lock (Locked)
        {
            return HeapObject(value) is not { } target || Locked.ContainsKey(target);
        }
    }

    [Primitive("make-immobile-vector")]
    public static Value[] MakeVector(Who who, Value length) => MakeVector(who, length, default);

    [Primitive("make-immobile-vector")]
    public static Value[] MakeVector(Who who, Value length, Value fill) => Pinned(who, length, fill);

    [Primitive("make-immobile-bytevector")]
    public static byte[] MakeBytevector(Who who, Value length) => MakeBytevector(who, length, default);

    [Primitive("make-immobile-bytevector")]
    public static byte[] MakeBytevector(Who who, Value length, Value fill) =>
        fill is { IsFixnum: true, Bits: >= sbyte.MinValue and <= byte.MaxValue }
            ? Pinned(who, length, (byte)fill.Bits)
            : throw Violation.WrongType(who, fill, "a byte or an octet");

    private static object? HeapObject(Value value) => value.Ref is Tag[] or BrokenPointer ? null : value.Ref;

    private static T[] Pinned<T>(Who who, Value length, T fill)
    {
        var items = GC.AllocateArray<T>(Bounds.NewLength<T>(who, length), pinned: true);
        items.AsSpan().Fill(fill);
        return items;
    }
}
