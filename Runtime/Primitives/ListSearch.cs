using static Sickle.Primitives.Equivalence;

namespace Sickle.Primitives;

/// <summary>Searching and filtering by a standard equivalence. A search checks only the pairs that it visits.</summary>
internal static class ListSearch
{
    // The JIT compiles each search once for each of these structs, with the test inline.
    private interface IEquivalence
    {
        static abstract bool Holds(Value key, Value item);
    }

    [Primitive("memq")]
    public static Value Memq(Who who, Value key, Value list) => FindTail<Eq>(who, key, list);

    [Primitive("memv")]
    public static Value Memv(Who who, Value key, Value list) =>
        IsEqvByIdentity(key) ? FindTail<Eq>(who, key, list) : FindTail<Eqv>(who, key, list);

    [Primitive("member")]
    public static Value Member(Who who, Value key, Value list) =>
        IsEqualByIdentity(key) ? FindTail<Eq>(who, key, list) : FindTail<Equal>(who, key, list);

    [Primitive("assq")]
    public static Value Assq(Who who, Value key, Value list) => FindEntry<Eq>(who, key, list);

    [Primitive("assv")]
    public static Value Assv(Who who, Value key, Value list) =>
        IsEqvByIdentity(key) ? FindEntry<Eq>(who, key, list) : FindEntry<Eqv>(who, key, list);

    [Primitive("assoc")]
    public static Value Assoc(Who who, Value key, Value list) =>
        IsEqualByIdentity(key) ? FindEntry<Eq>(who, key, list) : FindEntry<Equal>(who, key, list);

    [Primitive("remq")]
    public static Value Remq(Who who, Value key, Value list) => Without<Eq>(who, key, list);

    [Primitive("remv")]
    public static Value Remv(Who who, Value key, Value list) => Without<Eqv>(who, key, list);

    [Primitive("remove")]
    public static Value Remove(Who who, Value key, Value list) => Without<Equal>(who, key, list);

    private static Value FindTail<T>(Who who, Value key, Value list)
        where T : struct, IEquivalence
    {
        CycleGuard guard = default;
        var rest = list;
        for (; rest.Ref is Pair pair && !guard.Revisits(pair); rest = pair.Cdr)
        {
            if (T.Holds(key, pair.Car))
            {
                return new Value(pair);
            }
        }

        return rest.IsNil ? Value.False : throw Lists.Improper(who, list);
    }

    private static Value FindEntry<T>(Who who, Value key, Value list)
        where T : struct, IEquivalence
    {
        CycleGuard guard = default;
        var rest = list;
        for (; rest.Ref is Pair pair && !guard.Revisits(pair); rest = pair.Cdr)
        {
            var entry = pair.Car.Ref as Pair ?? throw Violation.WrongType(who, list, "an association list");
            if (T.Holds(key, entry.Car))
            {
                return new Value(entry);
            }
        }

        return rest.IsNil ? Value.False : throw Lists.Improper(who, list);
    }

    private static Value Without<T>(Who who, Value key, Value list)
        where T : struct, IEquivalence
    {
        ListBuilder kept = default;
        CycleGuard guard = default;
        var rest = list;
        for (; rest.Ref is Pair pair && !guard.Revisits(pair); rest = pair.Cdr)
        {
            if (!T.Holds(key, pair.Car))
            {
                kept.Add(pair.Car);
            }
        }

        return rest.IsNil ? kept.Finish(Value.Nil) : throw Lists.Improper(who, list);
    }

    private readonly struct Eq : IEquivalence
    {
        public static bool Holds(Value key, Value item) => key.Is(item);
    }

    private readonly struct Eqv : IEquivalence
    {
        public static bool Holds(Value key, Value item) => AreEqv(key, item);
    }

    private readonly struct Equal : IEquivalence
    {
        public static bool Holds(Value key, Value item) => AreEqual(key, item);
    }
}
