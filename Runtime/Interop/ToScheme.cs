using System.Collections;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using Sickle.Hashtables;
using Sickle.Numerics;

namespace Sickle.Interop;

/// <summary>Turns .NET objects into Scheme values, for <see cref="Value.From"/>.</summary>
internal static class ToScheme
{
    public static Value Convert(object? item) => item is ITuple tuple ? MultipleValues.Of(Items(tuple)) : Datum(item);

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
            IDictionary dictionary => Table(dictionary),
            IList list => Pair.List(Items(list)),
            ITuple tuple => Pair.List(Items(tuple)),
            _ => new Value(item),
        };
    }

    private static Value[] Items(IList list) => [.. list.Cast<object?>().Select(Datum)];

    private static Value[] Items(ITuple tuple) => [.. Enumerable.Range(0, tuple.Length).Select(i => Datum(tuple[i]))];

    private static Value Table(IDictionary dictionary)
    {
        var hash = new HostProcedure("equal-hash", 1, arguments => Hashing.Equal(arguments[0]));
        var equivalence = new HostProcedure("equal?", 2, arguments => arguments[0].Equals(arguments[1]));
        var table = new Hashtables.Hashtable(KeyKind.Equal, new Value(hash), new Value(equivalence), dictionary.Count);
        foreach (DictionaryEntry entry in dictionary)
        {
            table.Set(Datum(entry.Key), Datum(entry.Value));
        }

        return new Value(table);
    }
}
