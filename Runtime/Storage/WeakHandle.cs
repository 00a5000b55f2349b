using System.Runtime;
using System.Runtime.InteropServices;

namespace Sickle.Storage;

/// <summary>Holds a key weakly, and perhaps a value while the key lives. A guarded key counts as alive.</summary>
internal struct WeakHandle
{
    /// <summary>The target for a fixnum, which has no reference and never dies.</summary>
    private static readonly object Immortal = new();

    private readonly long keyBits;
    private long valueBits;

    // Only one is allocated. Even the smallest collection visits every dependent handle, so they are used sparingly.
    private GCHandle plain;
    private DependentHandle dependent;

    public WeakHandle(Value key) =>
        (plain, keyBits) = (GCHandle.Alloc(key.Ref ?? Immortal, GCHandleType.WeakTrackResurrection), key.Bits);

    public WeakHandle(Value key, Value value) =>
        (dependent, keyBits, valueBits) = (new(key.Ref ?? Immortal, value.Ref), key.Bits, value.Bits);

    /// <summary>The key, or <c>#!bwp</c>.</summary>
    public readonly Value Key => (plain.IsAllocated ? plain.Target : dependent.Target) is { } target
        ? new Value(target == Immortal ? null : target, keyBits)
        : BrokenPointer.Value;

    /// <summary>The value, or <c>#!bwp</c> once the key is gone.</summary>
    public Value Value
    {
        readonly get =>
            dependent.TargetAndDependent is (not null, var held) ? new Value(held, valueBits) : BrokenPointer.Value;

        set
        {
            // A handle without a target must not have a dependent, which the collector would not update.
            if (dependent.Target is { } target)
            {
                (dependent.Dependent, valueBits) = (value.Ref, value.Bits);
                GC.KeepAlive(target);
            }
        }
    }

    public readonly bool HoldsObject => dependent.IsAllocated && dependent.Dependent is not (null or Tag[]);

    public void Free()
    {
        dependent.Dispose();
        if (plain.IsAllocated)
        {
            plain.Free();
        }
    }
}
