using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using Sickle.Hashtables;
using Sickle.Numerics;

namespace Sickle.Interop;

/// <summary>Turns .NET objects into Scheme values, for <see cref="Value.From(object)"/>.</summary>
internal static class ToScheme
{
    public static Value Convert(object? item) => item is ITuple tuple ? MultipleValues.Of(Items(tuple)) : Datum(item);

    /// <summary>
    /// Converts one argument by its declared type, so that any <c>IEnumerable&lt;T&gt;</c> is a list.
    /// </summary>
    public static Value Typed<T>(T item) =>
        typeof(T) == typeof(Value) ? (Value)(object)item!
        : typeof(T) == typeof(int) ? (Value)(int)(object)item!
        : typeof(T) == typeof(long) ? (Value)(long)(object)item!
        : typeof(T) == typeof(double) ? (Value)(double)(object)item!
        : typeof(T) == typeof(bool) ? (Value)(bool)(object)item!
        : typeof(T) == typeof(char) ? (Value)(char)(object)item!
        : typeof(T) == typeof(decimal) ? (Value)(decimal)(object)item!
        : Declared(item, typeof(T));

    /// <summary>As <see cref="Typed"/>, but a tuple is multiple values.</summary>
    public static Value Results(object item, Type type) =>
        item is ITuple tuple ? MultipleValues.Of(Items(tuple, type)) : Declared(item, type);

    private static Value Declared(object? item, Type type) => (item, type.GenericTypeArguments) switch
    {
        (null, _) when type.IsValueType => Value.False,
        (ITuple tuple, _) => Pair.List(Items(tuple, type)),
        (Array array, _) when type.IsSZArray && type != typeof(byte[]) && type != typeof(Value[]) =>
            new Value(Items(array, type.GetElementType()!)),
        (IEnumerable items, [var element]) when IsList(type) => Pair.List(Items(items, element)),
        (IEnumerable entries, [var key, var value]) when IsDictionary(type) => Table(entries, key, value),
        _ => Datum(item),
    };

    private static bool IsList(Type type) => type.GetGenericTypeDefinition() is var open
        && (open == typeof(List<>) || open == typeof(IList<>) || open == typeof(IReadOnlyList<>)
            || open == typeof(ICollection<>) || open == typeof(IReadOnlyCollection<>) || open == typeof(IEnumerable<>));

    private static bool IsDictionary(Type type) => type.GetGenericTypeDefinition() is var open
        && (open == typeof(Dictionary<,>) || open == typeof(IDictionary<,>) || open == typeof(IReadOnlyDictionary<,>));

    private static Value Datum(object? item) => item switch
    {
        null => throw new ArgumentNullException(nameof(item), "Scheme has no value for null."),
        Value value => value,
        bool truth => truth,
        string text => text,
        char character => character,
        Rune character => Value.Char((CodePoint)character.Value),
        sbyte or byte or short or ushort or int or uint or long => ((IConvertible)item).ToInt64(null),
        nint number => (long)number,
        nuint number => (BigInteger)number,
        ulong number => (BigInteger)number,
        Int128 number => (BigInteger)number,
        UInt128 number => (BigInteger)number,
        BigInteger number => number,
        Half number => (double)number,
        float number => (double)number,
        double number => number,
        decimal number => number,
        Complex number => ComplexFunctions.ToValue(number),
        SchemeRecord record => record,
        Delegate target => DelegateProcedure.Of(target),
        _ => Container(item),
    };

    private static Value Container(object item)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw new ArgumentException("The collection contains itself, or is nested too deeply.", nameof(item));
        }

        return item switch
        {
            Value[] or Array { Rank: > 1 } => new Value(item),
            Array when item.GetType() == typeof(byte[]) => new Value(item),
            Array array => new Value(Items(array)),
            IDictionary dictionary => Table(dictionary, typeof(object), typeof(object)),
            IList list => Pair.List(Items(list)),
            ITuple tuple => Pair.List(Items(tuple)),
            _ => new Value(item),
        };
    }

    private static Value[] Items(IList list) => [.. list.Cast<object?>().Select(Datum)];

    private static Value[] Items(ITuple tuple) => [.. Enumerable.Range(0, tuple.Length).Select(i => Datum(tuple[i]))];

    private static Value[] Items(IEnumerable items, Type element) =>
        [.. items.Cast<object?>().Select(item => Declared(item, element))];

    // A tuple of more than seven items is nested, and its type arguments do not line up with them.
    private static Value[] Items(ITuple tuple, Type type) =>
        type.GenericTypeArguments is { Length: < 8 } types && types.Length == tuple.Length
            ? [.. types.Select((itemType, i) => Declared(tuple[i], itemType))]
            : Items(tuple);

    private static Value Table(IEnumerable entries, Type keyType, Type itemType)
    {
        var hash = new HostProcedure("equal-hash", 1, arguments => Hashing.Equal(arguments[0]));
        var equivalence = new HostProcedure("equal?", 2, arguments => arguments[0].Equals(arguments[1]));
        var capacity = (entries as ICollection)?.Count ?? 0;
        var table = new Hashtables.Hashtable(KeyKind.Equal, new Value(hash), new Value(equivalence), capacity);
        foreach (var (key, item) in Entries(entries))
        {
            table.Set(Declared(key, keyType), Declared(item, itemType));
        }

        return new Value(table);
    }

    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicProperties, typeof(KeyValuePair<,>))]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "Each is a KeyValuePair, kept above.")]
    private static IEnumerable<DictionaryEntry> Entries(IEnumerable entries)
    {
        if (entries is IDictionary dictionary)
        {
            foreach (DictionaryEntry entry in dictionary)
            {
                yield return entry;
            }

            yield break;
        }

        foreach (var pair in entries)
        {
            var type = pair.GetType();
            yield return new(type.GetProperty("Key")!.GetValue(pair)!, type.GetProperty("Value")!.GetValue(pair));
        }
    }
}
