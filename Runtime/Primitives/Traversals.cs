namespace Sickle.Primitives;

/// <summary>Argument checks and steps for the higher-order procedures, which are written in Scheme.</summary>
internal static class Traversals
{
    [Primitive("$require-procedure")]
    public static void RequireProcedure(Symbol who, Value value)
    {
        if (!Heap.IsProcedure(value.Ref))
        {
            throw Violation.WrongType(who.Name, value, "a procedure");
        }
    }

    [Primitive("$require-list")]
    public static int RequireList(Symbol who, Value list) => Lists.Length(who.Name, list);

    [Primitive("$require-vector")]
    public static int RequireVector(Symbol who, Value vector) => Vectors.Contents(who.Name, vector).Length;

    [Primitive("$require-string")]
    public static int RequireString(Symbol who, Value text) => Strings.Contents(who.Name, text).Length;

    [Primitive("$require-same-length")]
    public static void RequireSameLength(Symbol who, Value first, Value second)
    {
        if (RequireList(who, first) != RequireList(who, second))
        {
            throw Violation.Assertion(who.Name, "lists differ in length", first, second);
        }
    }

    /// <summary>R7RS lets lists differ in length, and lets all but one be circular.</summary>
    [Primitive("$require-finite-list")]
    public static void RequireFiniteList(Symbol who, Value lists)
    {
        var hasEnd = false;
        for (var rest = lists; rest.Ref is Pair pair; rest = pair.Cdr)
        {
            if (Lists.IsList(pair.Car))
            {
                hasEnd = true;
            }
            else if (!Lists.IsCircular(pair.Car))
            {
                throw Lists.Improper(who.Name, pair.Car);
            }
        }

        if (!hasEnd)
        {
            throw Violation.Assertion(who.Name, "every list is circular", lists);
        }
    }

    [Primitive("$improper-list", Traits.NeverReturns)]
    public static Value ImproperList(Symbol who, Value list) => throw Lists.Improper(who.Name, list);

    [Primitive("$missing-pair", Traits.NeverReturns)]
    public static Value MissingPair(Symbol who, Value value) =>
        throw Violation.WrongType(who.Name, value, $"a pair that has a {who.Name}");

    [Primitive("$all-pairs?")]
    public static bool AreAllPairs(Value lists)
    {
        while (lists.Ref is Pair { Car.Ref: Pair } pair)
        {
            lists = pair.Cdr;
        }

        return lists.IsNil;
    }

    /// <summary>The car of each list, followed by <paramref name="tail"/>.</summary>
    [Primitive("$cars")]
    public static Value Cars(Value lists, Value tail)
    {
        ListBuilder cars = default;
        for (; lists.Ref is Pair { Car.Ref: Pair list } pair; lists = pair.Cdr)
        {
            cars.Add(list.Car);
        }

        return cars.Finish(tail);
    }

    [Primitive("$cdrs")]
    public static Value Cdrs(Value lists)
    {
        ListBuilder cdrs = default;
        for (; lists.Ref is Pair { Car.Ref: Pair list } pair; lists = pair.Cdr)
        {
            cdrs.Add(list.Cdr);
        }

        return cdrs.Finish(Value.Nil);
    }

    /// <summary>A vector of the first <paramref name="length"/> items, last first.</summary>
    [Primitive("$reversed-list->vector")]
    public static Value[] ReversedVector(Value items, int length)
    {
        var vector = new Value[length];
        for (; length > 0 && items.Ref is Pair pair; items = pair.Cdr)
        {
            vector[--length] = pair.Car;
        }

        return vector;
    }
}
