using System.Runtime.CompilerServices;

namespace Sickle.Storage;

/// <summary>Weak pairs and ephemerons.</summary>
/// <remarks>
/// They are ordinary pairs listed in a table, so no code that handles pairs tests for them. They hold their contents
/// until <see cref="Collector"/> collects: for that time it moves the contents into weak links. Another thread would
/// see such a pair broken, so a thread loosens only the pairs that it made and those of threads that have ended.
/// </remarks>
internal static class WeakPairs
{
    private static readonly ConditionalWeakTable<Pair, Origin> All = [];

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

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool Exist() => All.Any();

    /// <summary>Empties the weak parts of the pairs. Not inlined, so that no variable of its own outlives it.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static List<Loosened> Loosen()
    {
        List<Loosened> loosened = [];
        foreach (var (pair, origin) in All)
        {
            if (pair.Car.Ref is not (null or Tag[] or BrokenPointer)
                && (origin.Thread == Thread.CurrentThread || !origin.Thread.IsAlive))
            {
                var contents = new WeakLink(pair.Car, origin.IsEphemeron ? pair.Cdr : default);
                loosened.Add(new(new WeakLink(new Value(pair)), contents, origin.IsEphemeron));
                pair.Car = BrokenPointer.Value;
                pair.Cdr = origin.IsEphemeron ? BrokenPointer.Value : pair.Cdr;
            }
        }

        return loosened;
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

            contents.Value = default;
        }
    }

    private static Origin? OriginOf(Value value) =>
        value.Ref is Pair pair && All.TryGetValue(pair, out var origin) ? origin : null;

    private static Pair Make(Value car, Value cdr, Origin origin)
    {
        var pair = new Pair(car, cdr);
        All.Add(pair, origin);
        return pair;
    }

    public readonly record struct Loosened(WeakLink Pair, WeakLink Contents, bool IsEphemeron);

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
