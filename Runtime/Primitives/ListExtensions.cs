using System.Runtime.CompilerServices;

namespace Sickle.Primitives;

/// <summary>The list procedures that Chez Scheme adds, the destructive ones included.</summary>
internal static class ListExtensions
{
    [Primitive("atom?", Traits.Pure)]
    public static bool IsAtom(Value value) => value.Ref is not Pair;

    [Primitive("list-head")]
    public static Value Head(Who who, Value list, int count)
    {
        ListBuilder head = default;
        var rest = list;
        for (var i = 0; i < count; i++)
        {
            var pair = rest.Ref as Pair ?? throw Violation.BadIndex(who, list, count);
            head.Add(pair.Car);
            rest = pair.Cdr;
        }

        return head.Finish(Value.Nil);
    }

    [Primitive("last-pair")]
    public static Pair LastPair(Who who, Pair list)
    {
        CycleGuard guard = default;
        var last = list;
        while (last.Cdr.Ref is Pair next)
        {
            last = guard.Revisits(next) ? throw Lists.Improper(who, new(list)) : next;
        }

        return last;
    }

    [Primitive("chez:list-copy")]
    public static Value Copy(Who who, Value list) => Lists.Append(who, list, Value.Nil);

    [Primitive("iota")]
    public static Value Iota(Who who, Value count)
    {
        var list = Value.Nil;

        // A pair takes the room of three values.
        for (var i = Bounds.NewLength<(Value, Value, Value)>(who, count) - 1; i >= 0; i--)
        {
            list = Pair.Cons(Value.Fixnum(i), list);
        }

        return list;
    }

    [Primitive("enumerate")]
    public static Value Enumerate(Who who, Value list) => Iota(who, Lists.Length(who, list));

    [Primitive("reverse!")]
    public static Value Reverse(Who who, Value list)
    {
        Lists.Length(who, list);
        var reversed = Value.Nil;
        while (list.Ref is Pair pair)
        {
            (list, pair.Cdr, reversed) = (pair.Cdr, reversed, list);
        }

        return reversed;
    }

    [Primitive("append!")]
    public static Value Append(Who who, Value list, Value tail)
    {
        if (list.Ref is Pair first && LastPair(who, first) is { Cdr.IsNil: true } last)
        {
            last.Cdr = tail;
            return list;
        }

        return list.IsNil ? tail : throw Lists.Improper(who, list);
    }

    [Primitive("append!")]
    public static Value Append(Who who, params Value[] lists)
    {
        var result = lists.Length == 0 ? Value.Nil : lists[^1];
        for (var i = lists.Length - 2; i >= 0; i--)
        {
            result = Append(who, lists[i], result);
        }

        return result;
    }

    [Primitive("list-assuming-immutable?")]
    public static bool IsListForGood(Value value) => KnownLists.IsList(value);

    /// <summary>Remembers the answer at intervals along each list, so that no stretch is walked often.</summary>
    private static class KnownLists
    {
        private const int Interval = 32;

        private static readonly ConditionalWeakTable<Pair, object> Answers = [];

        public static bool IsList(Value value)
        {
            CycleGuard guard = default;
            var (rest, steps) = (value, 0);
            object? known = null;
            for (; rest.Ref is Pair pair && !Answers.TryGetValue(pair, out known) && !guard.Revisits(pair); steps++)
            {
                rest = pair.Cdr;
            }

            var isList = known is bool answer ? answer : rest.IsNil;
            for (; steps >= Interval && value.Ref is Pair pair; steps--, value = pair.Cdr)
            {
                if (steps % Interval == 0)
                {
                    Answers.TryAdd(pair, isList);
                }
            }

            return isList;
        }
    }
}
