using System.Globalization;
using Sickle.Numerics;
using Sickle.Primitives;
using Sickle.Printing;

namespace Sickle.Values;

/// <summary>Makes the symbols that are not interned, and names them when a name is first needed.</summary>
internal static class Gensyms
{
    /// <summary>Starts every <see cref="Symbol.Key"/> that is not simply a name.</summary>
    public const char KeyMark = '\0';

    private static int made;

    [Primitive("gensym")]
    public static Symbol Fresh() => new(SymbolKind.Gensym, null, null, NextHash());

    [Primitive("gensym")]
    public static Symbol Fresh(SchemeString prettyName) => Fresh(prettyName.ToString());

    [Primitive("gensym")]
    public static Symbol Intern(SchemeString prettyName, SchemeString uniqueName) =>
        Intern(prettyName.ToString(), uniqueName.ToString());

    [Primitive("string->uninterned-symbol")]
    public static Symbol Uninterned(SchemeString name) => Uninterned(name.ToString());

    [Primitive("gensym?", Traits.Pure)]
    public static bool IsGensym(Value value) => value.Ref is Symbol { IsGensym: true };

    [Primitive("uninterned-symbol?", Traits.Pure)]
    public static bool IsUninterned(Value value) => value.Ref is Symbol { Kind: SymbolKind.Uninterned };

    [Primitive("gensym->unique-string")]
    public static SchemeString UniqueName(Who who, Value gensym) => gensym.Ref is Symbol { IsGensym: true } symbol
        ? SchemeString.From(symbol.UniqueName, isImmutable: true)
        : throw Violation.WrongType(who, gensym, "a gensym");

    [Primitive("gensym-prefix")]
    public static Value Prefix()
    {
        lock (Names.Gate)
        {
            return Names.Prefix;
        }
    }

    [Primitive("gensym-prefix")]
    public static void SetPrefix(Value prefix)
    {
        lock (Names.Gate)
        {
            Names.Prefix = prefix;
        }
    }

    [Primitive("gensym-count")]
    public static Value Count()
    {
        lock (Names.Gate)
        {
            return Names.Count;
        }
    }

    [Primitive("gensym-count")]
    public static void SetCount(Who who, Value count)
    {
        lock (Names.Gate)
        {
            Names.Count = Bounds.IsNatural(count)
                ? count
                : throw Violation.WrongType(who, count, "an exact nonnegative integer");
        }
    }

    [Primitive("oblist")]
    public static Value All()
    {
        List<Value> all = [.. Symbol.AllInterned.Select(symbol => new Value(symbol))];
        lock (Names.Gate)
        {
            foreach (var entry in Names.ByUniqueName.Values)
            {
                if (entry.TryGetTarget(out var symbol) && symbol.IsGensym)
                {
                    all.Add(new Value(symbol));
                }
            }
        }

        return Pair.List([.. all]);
    }

    /// <summary>How the unique names that this process makes begin.</summary>
    public static string ProcessKey => Names.ProcessKey;

    /// <summary>Does work in which <paramref name="next"/> gives the unique names, so that they can repeat.</summary>
    public static T NamedBy<T>(Func<string> next, Func<T> work)
    {
        (var outer, Series.Next.Value) = (Series.Next.Value, next);
        try
        {
            return work();
        }
        finally
        {
            Series.Next.Value = outer;
        }
    }

    public static Symbol Fresh(string prettyName) => new(SymbolKind.Gensym, prettyName, null, NextHash());

    /// <summary>The gensym that is written <c>#{prettyName uniqueName}</c>.</summary>
    public static Symbol Intern(string prettyName, string uniqueName) =>
        Intern(SymbolKind.Gensym, prettyName, uniqueName);

    public static Symbol Uninterned(string name) => new(SymbolKind.Uninterned, name, null, NextHash());

    public static void Keep(Symbol symbol)
    {
        lock (Names.Gate)
        {
            Names.Kept.Add(symbol);
        }
    }

    public static string ChoosePrettyName(ref string? slot)
    {
        var prefix = Printer.ToString(Prefix(), PrintStyle.Display);
        lock (Names.Gate)
        {
            if (slot is null)
            {
                slot = prefix + Names.Count;
                Names.Count = Integers.Add(Names.Count, Number.One);
            }

            return slot;
        }
    }

    public static string ChooseUniqueName(Symbol symbol, ref string? slot)
    {
        lock (Names.Gate)
        {
            if (slot is null)
            {
                slot = Series.Next.Value?.Invoke() ?? Names.NextUniqueName();
                Names.Register(slot, symbol);
            }

            return slot;
        }
    }

    /// <summary>The mark, a digit for the kind, the length of the unique name, a space, and both names.</summary>
    public static string KeyOf(Symbol symbol)
    {
        var unique = symbol.IsInterned ? "" : symbol.UniqueName;
        return string.Create(
            CultureInfo.InvariantCulture, $"{KeyMark}{(int)symbol.Kind}{unique.Length} {unique}{symbol.Name}");
    }

    public static Symbol FromKey(string key)
    {
        var kind = (SymbolKind)(key[1] - '0');
        var start = key.IndexOf(' ', StringComparison.Ordinal) + 1;
        var end = start + int.Parse(key.AsSpan(2, start - 3), CultureInfo.InvariantCulture);
        return kind == SymbolKind.Interned ? Symbol.Intern(key[end..]) : Intern(kind, key[end..], key[start..end]);
    }

    private static int NextHash() => Interlocked.Increment(ref made) & int.MaxValue;

    private static Symbol Intern(SymbolKind kind, string prettyName, string uniqueName)
    {
        lock (Names.Gate)
        {
            if (!Names.ByUniqueName.TryGetValue(uniqueName, out var entry) || !entry.TryGetTarget(out var symbol))
            {
                symbol = new Symbol(kind, prettyName, uniqueName, Symbol.HashOf(uniqueName));
                Names.Register(uniqueName, symbol);
            }

            return symbol;
        }
    }

    private static class Series
    {
        // Deep work goes on in other threads.
        public static readonly AsyncLocal<Func<string>?> Next = new();
    }

    /// <summary>A class of its own, so that a program which never asks for a name never builds the table.</summary>
    private static class Names
    {
        public static readonly Lock Gate = new();
        public static readonly Dictionary<string, WeakReference<Symbol>> ByUniqueName = new(StringComparer.Ordinal);
        public static readonly HashSet<Symbol> Kept = [];
        public static Value Prefix = SchemeString.Of("g");
        public static Value Count;

        // It starts with a letter, so that a unique name never looks like a number.
        public static readonly string ProcessKey = $"s{Guid.NewGuid():N}";
        private static long named;
        private static int sweepAt = 1024;

        public static string NextUniqueName() => string.Create(CultureInfo.InvariantCulture, $"{ProcessKey}-{named++}");

        public static void Register(string uniqueName, Symbol symbol)
        {
            ByUniqueName[uniqueName] = new(symbol);
            if (ByUniqueName.Count < sweepAt)
            {
                return;
            }

            foreach (var (key, entry) in ByUniqueName)
            {
                if (!entry.TryGetTarget(out _))
                {
                    ByUniqueName.Remove(key);
                }
            }

            sweepAt = Math.Max(1024, 2 * ByUniqueName.Count);
        }
    }
}
