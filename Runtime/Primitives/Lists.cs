namespace Sickle.Primitives;

/// <summary>Measuring, building and indexing lists.</summary>
internal static class Lists
{
    [Primitive("list?", Traits.Pure)]
    public static bool IsList(Value value) => Pair.Length(value) >= 0;

    [Primitive("length")]
    public static int Length(Who who, Value list) =>
        Pair.Length(list) is >= 0 and var length ? length : throw Improper(who, list);

    [Primitive("append", Traits.Removable)]
    public static Value Append() => Value.Nil;

    [Primitive("append")]
    public static Value Append(Who who, Value list, Value tail)
    {
        ListBuilder copy = default;
        CycleGuard guard = default;
        var rest = list;
        for (; rest.Ref is Pair pair && !guard.Revisits(pair); rest = pair.Cdr)
        {
            copy.Add(pair.Car);
        }

        return rest.IsNil ? copy.Finish(tail) : throw Improper(who, list);
    }

    [Primitive("append")]
    public static Value Append(Who who, Value first, Value second, Value tail) =>
        Append(who, first, Append(who, second, tail));

    [Primitive("append")]
    public static Value Append(Who who, params Value[] lists)
    {
        var result = lists.Length == 0 ? Value.Nil : lists[^1];
        for (var i = lists.Length - 2; i >= 0; i--)
        {
            result = Append(who, lists[i], result);
        }

        return result;
    }

    [Primitive("reverse")]
    public static Value Reverse(Who who, Value list) => ReverseOnto(who, list, Value.Nil);

    [Primitive("$reverse-onto")]
    public static Value ReverseOnto(Who who, Value list, Value tail)
    {
        CycleGuard guard = default;
        var rest = list;
        for (; rest.Ref is Pair pair && !guard.Revisits(pair); rest = pair.Cdr)
        {
            tail = Pair.Cons(pair.Car, tail);
        }

        return rest.IsNil ? tail : throw Improper(who, list);
    }

    [Primitive("list-tail")]
    public static Value Tail(Who who, Value list, int index)
    {
        var rest = list;
        for (var i = 0; i < index; i++)
        {
            rest = rest.Ref is Pair pair ? pair.Cdr : throw Violation.BadIndex(who, list, index);
        }

        return rest;
    }

    [Primitive("list-ref")]
    public static Value Ref(Who who, Value list, int index) => PairAt(who, list, index).Car;

    [Primitive("list-set!")]
    public static void Set(Who who, Value list, int index, Value item) => PairAt(who, list, index).Car = item;

    [Primitive("cons*", Traits.Removable)]
    [Primitive("list*", Traits.Removable | Traits.Alias)]
    public static Value ConsStar(Value first, Value tail) => Pair.Cons(first, tail);

    [Primitive("cons*", Traits.Removable)]
    [Primitive("list*", Traits.Removable | Traits.Alias)]
    public static Value ConsStar(Value first, Value second, Value tail) => Pair.Cons(first, Pair.Cons(second, tail));

    [Primitive("cons*", Traits.Removable)]
    [Primitive("list*", Traits.Removable | Traits.Alias)]
    public static Value ConsStar(Value first, params Value[] more) =>
        more.Length == 0 ? first : Pair.Cons(first, Pair.ListWithTail(more.AsSpan(..^1), more[^1]));

    [Primitive("make-list")]
    public static Value Make(Who who, Value length) => Make(who, length, Value.Void);

    [Primitive("make-list")]
    public static Value Make(Who who, Value length, Value fill)
    {
        var list = Value.Nil;

        // A pair takes the room of three values.
        for (var left = Bounds.NewLength<(Value, Value, Value)>(who, length); left > 0; left--)
        {
            list = Pair.Cons(fill, list);
        }

        return list;
    }

    /// <summary>As R7RS asks, it keeps a dotted tail, and returns what is not a pair as it is.</summary>
    [Primitive("list-copy")]
    public static Value Copy(Who who, Value list)
    {
        ListBuilder copy = default;
        CycleGuard guard = default;
        var rest = list;
        for (; rest.Ref is Pair pair; rest = pair.Cdr)
        {
            copy.Add(guard.Revisits(pair) ? throw Improper(who, list) : pair.Car);
        }

        return copy.Finish(rest);
    }

    public static bool IsCircular(Value list)
    {
        CycleGuard guard = default;
        while (list.Ref is Pair pair && !guard.Revisits(pair))
        {
            list = pair.Cdr;
        }

        return list.Ref is Pair;
    }

    public static SchemeException Improper(Who who, Value list) =>
        IsCircular(list)
            ? Violation.Assertion(who, "list is circular", list)
            : Violation.WrongType(who, list, "a proper list");

    private static Pair PairAt(Who who, Value list, int index) =>
        Tail(who, list, index).Ref as Pair ?? throw Violation.BadIndex(who, list, index);
}
