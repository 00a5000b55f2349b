using System.Runtime.CompilerServices;
using Sickle.Hashtables;

namespace Sickle.Storage;

/// <summary>Weak pairs and ephemerons.</summary>
/// <remarks>
/// They are ordinary pairs listed in a table, so no code that handles pairs tests for them. They hold their contents
/// until <see cref="Collector"/> collects: for that time it moves the contents into weak handles. Another thread
/// would see such a pair broken, so a thread loosens only the pairs that it made and those of threads that have ended.
/// </remarks>
internal static class WeakPairs
{
    /// <summary>Each pair's <see cref="Origin"/>.</summary>
    private static readonly Hashtable All = new(KeyKind.Eq, Value.False, Value.False, 0, holding: Holding.Weak);

    [ThreadStatic]
    private static Origin? weakOrigin;

    [ThreadStatic]
    private static Origin? ephemeronOrigin;

    [Primitive("weak-cons")]
    public static Pair Weak(Value car, Value cdr) => Make(car, cdr, weakOrigin ??= new(isEphemeron: false));

    [Primitive("ephemeron-cons")]
    public static Pair Ephemeron(Value car, Value cdr) => Make(car, cdr, ephemeronOrigin ??= new(isEphemeron: true));

    [Primitive("weak-pair?", Traits.Removable)]
    public static bool IsWeak(Value value) => OriginOf(value) is { IsEphemeron: false };

    [Primitive("ephemeron-pair?", Traits.Removable)]
    public static bool IsEphemeron(Value value) => OriginOf(value) is { IsEphemeron: true };

    public static bool Exist()
    {
        lock (All)
        {
            return All.LiveCount > 0;
        }
    }

    /// <summary>Empties the weak parts of the pairs. Not inlined, so that no variable of its own outlives it.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static List<Loosened> Loosen()
    {
        lock (All)
        {
            // With room for all, nothing can fail while only some are loose.
            All.DropDeadEntries();
            List<Loosened> loosened = new(All.Count);
            foreach (var entry in All.Entries)
            {
                var (link, origin) = ((WeakLink)entry.Key.Ref!, (Origin)entry.Value.Ref!);
                if (link.Key.Ref is Pair { Car.Ref: not (null or Tag[] or BrokenPointer) } pair
                    && (origin.Thread == Thread.CurrentThread || !origin.Thread.IsAlive))
                {
                    var isEphemeron = origin.IsEphemeron;
                    loosened.Add(new(link, isEphemeron ? new(pair.Car, pair.Cdr) : new(pair.Car), isEphemeron));
                    pair.Car = BrokenPointer.Value;
                    pair.Cdr = isEphemeron ? BrokenPointer.Value : pair.Cdr;
                }
            }

            return loosened;
        }
    }

    /// <summary>Puts back what survived.</summary>
    public static void Tighten(List<Loosened> loosened)
    {
        foreach (var (link, contents, isEphemeron) in loosened)
        {
            if (link.Key.Ref is Pair pair)
            {
                pair.Car = contents.Key;
                pair.Cdr = isEphemeron ? contents.Value : pair.Cdr;
            }

            contents.Free();
        }
    }

    private static Origin? OriginOf(Value value)
    {
        lock (All)
        {
            return value.IsPair && All.Count > 0 ? All.Lookup(value, Value.False).Ref as Origin : null;
        }
    }

    private static Pair Make(Value car, Value cdr, Origin origin)
    {
        var pair = new Pair(car, cdr);
        lock (All)
        {
            All.Insert(Hashing.Eq(new Value(pair)), new Value(pair), new Value(origin));
        }

        return pair;
    }

    public readonly record struct Loosened(WeakLink Pair, WeakHandle Contents, bool IsEphemeron);

    private sealed class Origin
    {
        public Origin(bool isEphemeron)
        {
            IsEphemeron = isEphemeron;
            CollectRequests.Start();
        }

        public Thread Thread { get; } = Thread.CurrentThread;

        public bool IsEphemeron { get; }
    }
}
