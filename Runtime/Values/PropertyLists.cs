using System.Runtime.CompilerServices;

namespace Sickle.Values;

/// <summary>The property lists of symbols. They are kept apart, so that other symbols pay nothing for them.</summary>
internal static class PropertyLists
{
    private static readonly ConditionalWeakTable<Symbol, List<(Value Key, Value Value)>> BySymbol = [];

    [Primitive("getprop")]
    public static Value Get(Symbol symbol, Value key) => Get(symbol, key, Value.False);

    [Primitive("getprop")]
    public static Value Get(Symbol symbol, Value key, Value fallback)
    {
        if (!BySymbol.TryGetValue(symbol, out var properties))
        {
            return fallback;
        }

        lock (properties)
        {
            return IndexOf(properties, key) is >= 0 and var index ? properties[index].Value : fallback;
        }
    }

    [Primitive("putprop")]
    public static void Put(Symbol symbol, Value key, Value value)
    {
        var properties = BySymbol.GetValue(symbol, static _ => []);
        lock (properties)
        {
            if (IndexOf(properties, key) is >= 0 and var index)
            {
                properties[index] = (key, value);
            }
            else
            {
                properties.Add((key, value));
            }
        }

        symbol.KeepIfNamed();
    }

    [Primitive("remprop")]
    public static void Remove(Symbol symbol, Value key)
    {
        if (BySymbol.TryGetValue(symbol, out var properties))
        {
            lock (properties)
            {
                properties.RemoveAll(property => property.Key.Is(key));
            }
        }
    }

    /// <summary>Keys and values in turn, the newest first.</summary>
    [Primitive("property-list")]
    public static Value ToList(Symbol symbol)
    {
        var list = Value.Nil;
        if (BySymbol.TryGetValue(symbol, out var properties))
        {
            lock (properties)
            {
                properties.ForEach(property => list = Pair.ListWithTail([property.Key, property.Value], list));
            }
        }

        return list;
    }

    private static int IndexOf(List<(Value Key, Value Value)> properties, Value key)
    {
        var index = properties.Count - 1;
        while (index >= 0 && !properties[index].Key.Is(key))
        {
            index--;
        }

        return index;
    }
}
