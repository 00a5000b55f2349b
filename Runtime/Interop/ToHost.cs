using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text;
using Sickle.Hashtables;

namespace Sickle.Interop;

/// <summary>Turns Scheme values into .NET objects, for <see cref="Value.To{T}"/>.</summary>
/// <remarks>The recursion follows the target type, not the data, so it is shallow.</remarks>
internal static class ToHost
{
    private const int TupleRestPosition = 7;
    private const DynamicallyAccessedMemberTypes Constructors = DynamicallyAccessedMemberTypes.PublicConstructors;

    private static readonly Dictionary<Type, Func<Value, object>> ByType = new()
    {
        [typeof(Value)] = value => value,
        [typeof(object)] = Natural,
        [typeof(bool)] = value => value.IsTrue,
        [typeof(string)] = Scalars.ToText,
        [typeof(char)] = value => Scalars.ToChar(value),
        [typeof(Rune)] = value => Scalars.ToRune(value),
        [typeof(sbyte)] = Integer<sbyte>,
        [typeof(byte)] = Integer<byte>,
        [typeof(short)] = Integer<short>,
        [typeof(ushort)] = Integer<ushort>,
        [typeof(int)] = Integer<int>,
        [typeof(uint)] = Integer<uint>,
        [typeof(long)] = Integer<long>,
        [typeof(ulong)] = Integer<ulong>,
        [typeof(nint)] = Integer<nint>,
        [typeof(nuint)] = Integer<nuint>,
        [typeof(Int128)] = Integer<Int128>,
        [typeof(UInt128)] = Integer<UInt128>,
        [typeof(BigInteger)] = Integer<BigInteger>,
        [typeof(Half)] = value => Scalars.ToFloat<Half>(value),
        [typeof(float)] = value => Scalars.ToFloat<float>(value),
        [typeof(double)] = value => Scalars.ToFloat<double>(value),
        [typeof(decimal)] = value => Scalars.ToDecimal(value),
        [typeof(Complex)] = value => Scalars.ToComplex(value),
    };

    /// <summary>The common value types convert without being boxed.</summary>
    public static T Convert<T>(Value value) =>
        typeof(T) == typeof(Value) ? (T)(object)value
        : typeof(T) == typeof(int) ? (T)(object)(int)value
        : typeof(T) == typeof(long) ? (T)(object)(long)value
        : typeof(T) == typeof(double) ? (T)(object)(double)value
        : typeof(T) == typeof(bool) ? (T)(object)value.IsTrue
        : typeof(T) == typeof(char) ? (T)(object)(char)value
        : typeof(T) == typeof(decimal) ? (T)(object)(decimal)value
        : (T)Convert(value, typeof(T))!;

    /// <summary>The result is null only for #f, converted to a nullable value type other than <c>bool?</c>.</summary>
    public static object? Convert(Value value, Type target)
    {
        if (ByType.TryGetValue(target, out var convert))
        {
            return convert(value);
        }

        if (target.IsInstanceOfType(value.Ref))
        {
            return value.Ref;
        }

        if (Nullable.GetUnderlyingType(target) is { } underlying)
        {
            return value.IsFalse && underlying != typeof(bool) ? null : Convert(value, underlying);
        }

        return target.GenericTypeArguments switch
        {
            _ when target.IsSubclassOf(typeof(Delegate)) => Delegates.From((Procedure)value, target),
            _ when target.GetCustomAttribute<RecordClassAttribute>() is { } marked => ToRecord(value, marked),
            _ when target.IsSZArray => ToArray(value, target, target.GetElementType()!),
            var parts when target.IsAssignableTo(typeof(ITuple)) && parts.Length > 0 =>
                ToTuple(value, value.Ref is Result[]? MultipleValues.ToArray(value) : Items(value) ?? [value], target),
            [var item] when Implementation(typeof(List<>), target) is { } list =>
                Activator.CreateInstance(list, ToArray(value, target, item)),
            [_, _] when Implementation(typeof(Dictionary<,>), target) is { } table => ToDictionary(value, table),
            _ => throw Scalars.Mismatch(value, target, target == typeof(Procedure) ? "a procedure" : "of that type"),
        };
    }

    private static object Integer<T>(Value value)
        where T : IBinaryInteger<T> => Scalars.ToInteger<T>(value);

    private static object? ToRecord(Value value, RecordClassAttribute marked) => marked.Self
        .GetMethod("op_Explicit", BindingFlags.Public | BindingFlags.Static | BindingFlags.DeclaredOnly)!
        .Invoke(null, BindingFlags.DoNotWrapExceptions, null, [value], null);

    // What has no public .NET type stays a Value.
    private static object Natural(Value value) => value.Ref switch
    {
        null => value.Bits,
        SchemeString text => text.ToString(),
        _ when value.IsFlonum => value.AsFlonum,
        _ when value.IsBoolean => value.IsTrue,
        _ when value.IsChar => value.Bits <= char.MaxValue ? (object)(char)value.Bits : Scalars.ToRune(value),
        Procedure procedure => procedure,
        Tag[] or Records.Record => (object)value,
        var other => other.GetType() is { IsVisible: false } type && type.Assembly == typeof(Value).Assembly
            ? (object)value
            : other,
    };

    [return: DynamicallyAccessedMembers(Constructors)]
    [UnconditionalSuppressMessage(
        "Trimming", "IL2055", Justification = "List and Dictionary ask nothing of their type arguments.")]
    private static Type? Implementation([DynamicallyAccessedMembers(Constructors)] Type collection, Type target) =>
        collection.MakeGenericType(target.GenericTypeArguments) is var own && own.IsAssignableTo(target) ? own : null;

    private static Value[]? Items(Value value) =>
        value.AsBytevector is { } bytes ? Array.ConvertAll(bytes, octet => Value.Fixnum(octet))
        : Pair.Length(value) >= 0 ? Pair.ToArray(null, value)
        : value.Ref as Value[];

    private static Array ToArray(Value value, Type target, Type element)
    {
        var items = Items(value) ?? throw Scalars.Mismatch(value, target, "a list or a vector");
        var array = Array.CreateInstance(element, items.Length);
        for (var i = 0; i < items.Length; i++)
        {
            array.SetValue(Convert(items[i], element), i);
        }

        return array;
    }

    // .NET keeps the items after the seventh in a nested tuple.
    [DynamicDependency(Constructors, typeof(ValueTuple<>))]
    [DynamicDependency(Constructors, typeof(ValueTuple<,>))]
    [DynamicDependency(Constructors, typeof(ValueTuple<,,>))]
    [DynamicDependency(Constructors, typeof(ValueTuple<,,,>))]
    [DynamicDependency(Constructors, typeof(ValueTuple<,,,,>))]
    [DynamicDependency(Constructors, typeof(ValueTuple<,,,,,>))]
    [DynamicDependency(Constructors, typeof(ValueTuple<,,,,,,>))]
    [DynamicDependency(Constructors, typeof(ValueTuple<,,,,,,,>))]
    [DynamicDependency(Constructors, typeof(Tuple<>))]
    [DynamicDependency(Constructors, typeof(Tuple<,>))]
    [DynamicDependency(Constructors, typeof(Tuple<,,>))]
    [DynamicDependency(Constructors, typeof(Tuple<,,,>))]
    [DynamicDependency(Constructors, typeof(Tuple<,,,,>))]
    [DynamicDependency(Constructors, typeof(Tuple<,,,,,>))]
    [DynamicDependency(Constructors, typeof(Tuple<,,,,,,>))]
    [DynamicDependency(Constructors, typeof(Tuple<,,,,,,,>))]
    [UnconditionalSuppressMessage(
        "Trimming", "IL2067", Justification = "The constructors of every tuple type are kept above.")]
    private static object? ToTuple(Value whole, Value[] items, Type target)
    {
        var types = target.GenericTypeArguments;
        if (types.Length > TupleRestPosition ? items.Length < types.Length : items.Length != types.Length)
        {
            throw Scalars.Mismatch(whole, target, "as many values as the tuple has items");
        }

        var arguments = types.Select((type, i) =>
            i == TupleRestPosition ? ToTuple(whole, items[i..], type) : Convert(items[i], type));
        return Activator.CreateInstance(target, arguments.ToArray());
    }

    private static IDictionary ToDictionary(Value value, [DynamicallyAccessedMembers(Constructors)] Type target)
    {
        var dictionary = (IDictionary)Activator.CreateInstance(target)!;
        foreach (var (key, item) in Entries(value, target))
        {
            var hostKey = Convert(key, target.GenericTypeArguments[0])
                ?? throw Scalars.Mismatch(key, target, "a usable key");

            // In an association list, the first entry for a key hides the others.
            if (!dictionary.Contains(hostKey))
            {
                dictionary.Add(hostKey, Convert(item, target.GenericTypeArguments[1]));
            }
        }

        return dictionary;
    }

    private static IEnumerable<(Value Key, Value Item)> Entries(Value value, Type target)
    {
        if (value.Ref is Hashtables.Hashtable table)
        {
            var columns = MultipleValues.ToArray(HashtableContents.Entries(table));
            return Items(columns[0])!.Zip(Items(columns[1])!);
        }

        return Items(value) is { } items && items.All(item => item.Ref is Pair)
            ? items.Select(item => (Pair)item.Ref!).Select(pair => (pair.Car, pair.Cdr))
            : throw Scalars.Mismatch(value, target, "a hashtable or an association list");
    }
}
