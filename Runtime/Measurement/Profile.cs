using System.Collections.Concurrent;
using System.Globalization;
using Sickle.Syntax;

namespace Sickle.Measurement;

/// <summary>
/// How often each profiled expression has run. Code names an expression by a symbol that spells its source object, so
/// a compiled file needs nothing more, and all copies of an expression share a counter.
/// </summary>
internal static class Profile
{
    private static readonly ConcurrentDictionary<Symbol, Counter> Counters = [];

    [Primitive("$profile-site")]
    public static Symbol SiteOf(SourceObject source) => Symbol.Intern(string.Create(
        CultureInfo.InvariantCulture, $"{source.Start} {source.End} {source.File.Checksum} {source.File.Name}"));

    /// <summary>Makes sites known, so that those that never run are listed too.</summary>
    [Primitive("$profile-declare!")]
    public static void Declare(Value[] sites) => Array.ForEach(sites, site => CounterOf((Symbol)site.Ref!));

    [Primitive("$profile-count!")]
    public static void Count(Symbol site) => Interlocked.Increment(ref CounterOf(site).Total);

    [Primitive("profile-clear")]
    public static void Clear()
    {
        foreach (var counter in Counters.Values)
        {
            counter.Cleared = counter.Total;
        }
    }

    /// <summary>A list of (source-object . count), in the order of the source.</summary>
    [Primitive("$profile-counts")]
    public static Value Counts(bool includesCleared) => Pair.List([.. Counters.Values
        .OrderBy(counter => counter.Source.File.Name, StringComparer.Ordinal)
        .ThenBy(counter => (counter.Source.Start, -counter.Source.End))
        .Select(counter =>
            Pair.Cons(new Value(counter.Source), counter.Total - (includesCleared ? 0 : counter.Cleared)))]);

    private static Counter CounterOf(Symbol site) => Counters.GetOrAdd(site, static site =>
    {
        var parts = site.Name.Split(' ', 4);
        var numbers = Array.ConvertAll(
            parts[..3], digits => System.Numerics.BigInteger.Parse(digits, CultureInfo.InvariantCulture));
        var file = new SourceFileDescriptor(SchemeString.Of(parts[3]), numbers[2]);
        return new Counter(new SourceObject(file, (long)numbers[0], (long)numbers[1]));
    });

    private sealed class Counter(SourceObject source)
    {
        public readonly SourceObject Source = source;
        public long Total;
        public long Cleared;
    }
}
