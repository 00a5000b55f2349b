using System.Runtime;
using System.Runtime.InteropServices;

namespace Sickle.Storage;

/// <summary>Holds a key weakly, and a value for as long as the key lives. A guarded key still counts as alive.</summary>
/// <remarks>
/// A finaliser would free the handle of a link that a guardian is about to hand back. So a list frees each handle
/// once its link is gone for good.
/// </remarks>
internal sealed class WeakLink
{
    private const int FirstSweep = 1024;

    /// <summary>The target for a fixnum, which has no reference and never dies.</summary>
    private static readonly object Immortal = new();

    private static readonly List<(GCHandle Link, DependentHandle Handle)> All = [];
    private static int sweepAt = FirstSweep;

    private readonly long keyBits;
    private DependentHandle handle;
    private long valueBits;

    public WeakLink(Value key, Value value = default)
    {
        (keyBits, valueBits) = (key.Bits, value.Bits);
        handle = new DependentHandle(key.Ref ?? Immortal, value.Ref);
        lock (All)
        {
            if (All.Count >= sweepAt)
            {
                Sweep();
            }

            All.Add((GCHandle.Alloc(this, GCHandleType.WeakTrackResurrection), handle));
        }
    }

    /// <summary>The key, or <c>#!bwp</c>.</summary>
    public Value Key
    {
        get
        {
            var target = handle.Target;
            GC.KeepAlive(this);
            return target is null ? BrokenPointer.Value : new Value(target == Immortal ? null : target, keyBits);
        }
    }

    /// <summary>The value, or <c>#!bwp</c> once the key is gone.</summary>
    public Value Value
    {
        get
        {
            var (target, dependent) = handle.TargetAndDependent;
            GC.KeepAlive(this);
            return target is null ? BrokenPointer.Value : new Value(dependent, valueBits);
        }

        set
        {
            // A handle without a target must not have a dependent, which the collector would not update.
            if (handle.Target is { } target)
            {
                (handle.Dependent, valueBits) = (value.Ref, value.Bits);
                GC.KeepAlive(target);
            }

            GC.KeepAlive(this);
        }
    }

    /// <summary>Frees the handles of dead links. True if that let go of a value.</summary>
    public static bool Sweep()
    {
        lock (All)
        {
            var (kept, hasReleased) = (0, false);
            for (var i = 0; i < All.Count; i++)
            {
                var (link, handle) = All[i];
                if (link.Target is not null)
                {
                    All[kept++] = All[i];
                    continue;
                }

                hasReleased |= handle.Dependent is not null;
                handle.Dispose();
                link.Free();
            }

            All.RemoveRange(kept, All.Count - kept);
            sweepAt = Math.Max(FirstSweep, 2 * kept);
            return hasReleased;
        }
    }
}
