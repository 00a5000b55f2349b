using System.Runtime.InteropServices;

namespace Sickle.Storage;

/// <summary>A <see cref="WeakHandle"/> that frees itself.</summary>
/// <remarks>
/// A finaliser would free the handle of a link that a guardian is about to hand back. So a list frees each handle
/// once its link is gone for good.
/// </remarks>
internal sealed class WeakLink
{
    private const int FirstSweep = 1024;

    private static readonly List<(GCHandle Link, WeakHandle Handle)> All = [];
    private static int sweepAt = FirstSweep;

    private WeakHandle handle;

    /// <summary>A link that can hold no value, which costs the collector less.</summary>
    public WeakLink(Value key)
        : this(new WeakHandle(key))
    {
    }

    public WeakLink(Value key, Value value)
        : this(new WeakHandle(key, value))
    {
    }

    private WeakLink(WeakHandle handle)
    {
        this.handle = handle;
        lock (All)
        {
            if (All.Count >= sweepAt)
            {
                Sweep();
            }

            All.Add((GCHandle.Alloc(this, GCHandleType.WeakTrackResurrection), handle));
        }
    }

    /// <inheritdoc cref="WeakHandle.Key"/>
    public Value Key => KeptUntilNow(handle.Key);

    /// <inheritdoc cref="WeakHandle.Value"/>
    public Value Value
    {
        get => KeptUntilNow(handle.Value);
        set
        {
            handle.Value = value;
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

                hasReleased |= handle.HoldsObject;
                handle.Free();
                link.Free();
            }

            All.RemoveRange(kept, All.Count - kept);
            sweepAt = Math.Max(FirstSweep, 2 * kept);
            return hasReleased;
        }
    }

    // Another thread may free the handle as soon as the link is unreachable.
    private Value KeptUntilNow(Value result)
    {
        GC.KeepAlive(this);
        return result;
    }
}
