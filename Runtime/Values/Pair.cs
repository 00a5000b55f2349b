using System.Runtime.CompilerServices;

namespace Sickle.Values;

[Expected("a pair")]
internal sealed class Pair
{
    public Value Car;
    public Value Cdr;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Pair(Value car, Value cdr)
    {
        Unsafe.AsRef(in Car.Bits) = car.Bits;
        Unsafe.AsRef(in Cdr.Bits) = cdr.Bits;
        Unsafe.AsRef(in Cdr.Ref) = cdr.Ref;

        // Most numbers need no write barrier.
        if (car.Ref is not null)
        {
            Unsafe.AsRef(in Car.Ref) = car.Ref;
        }
    }

    public static Value Cons(Value car, Value cdr) => new(new Pair(car, cdr));

    public static Value List(params ReadOnlySpan<Value> items) => ListWithTail(items, Value.Nil);

    public static Value ListWithTail(ReadOnlySpan<Value> items, Value tail)
    {
        for (var i = items.Length - 1; i >= 0; i--)
        {
            tail = Cons(items[i], tail);
        }

        return tail;
    }

    /// <summary>The length of a proper list, or -1 for anything else, a cycle included.</summary>
    public static int Length(Value list)
    {
        var length = 0;
        Pair? landmark = null;
        for (; list.Ref is Pair pair; list = pair.Cdr)
        {
            if (pair == landmark)
            {
                return -1;
            }

            // Moving the landmark at each power of two finds any cycle without a second traversal.
            if ((++length & (length - 1)) == 0)
            {
                landmark = pair;
            }
        }

        return list.IsNil ? length : -1;
    }

    /// <summary>The elements of a list that must be proper.</summary>
    public static Value[] ToArray(Who who, Value list)
    {
        var length = Length(list);
        var items = length >= 0 ? new Value[length] : throw Violation.WrongType(who, list, "a proper list");
        for (var i = 0; i < items.Length && list.Ref is Pair pair; i++, list = pair.Cdr)
        {
            items[i] = pair.Car;
        }

        return items;
    }
}
