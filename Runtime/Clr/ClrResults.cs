using System.Collections;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace Sickle.Clr;

/// <summary>Converts what a .NET member gives. Null is #f, and a collection stays the object that it is.</summary>
internal static class ClrResults
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Value From<T>(T item) =>
        typeof(T) == typeof(Value) ? (Value)(object)item!
        : typeof(T) == typeof(int) ? Value.Fixnum((int)(object)item!)
        : typeof(T) == typeof(long) ? Value.Fixnum((long)(object)item!)
        : typeof(T) == typeof(double) ? Value.Flonum((double)(object)item!)
        : typeof(T) == typeof(bool) ? Value.Boolean((bool)(object)item!)
        : FromObject(item);

    public static Value FromObject(object? item) => item switch
    {
        null => Value.False,
        string text => SchemeString.Of(text),
        Value value => value,
        Enum member => ClrEnums.ToValue(member),
        not ValueType => new Value(item),
        decimal or BigInteger or Rune or Half or Int128 or UInt128 or Complex => Value.From(item),
        _ => item.GetType().IsPrimitive ? Value.From(item) : new Value(item),
    };

    [Primitive("clr->list")]
    public static Value ToList(Who who, Value sequence)
    {
        if (Pair.Length(sequence) >= 0)
        {
            return sequence;
        }

        List<Value> items = [];
        foreach (var item in
            sequence.To<object>() as IEnumerable ?? throw Violation.WrongType(who, sequence, "an IEnumerable"))
        {
            items.Add(FromObject(item));
        }

        return Pair.List([.. items]);
    }
}
