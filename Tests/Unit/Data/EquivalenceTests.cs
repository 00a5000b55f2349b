using Sickle.Primitives;
using Sickle.Values;

namespace Sickle.Tests.Unit.Data;

public class EquivalenceTests
{
    private static readonly Func<Value, Value>[] Wrappers =
    [
        inner => Pair.Cons(inner, Value.Nil),
        inner => Pair.Cons(SchemeString.Of("x"), inner),
        inner => new Value(new[] { inner, SchemeString.Of("x") }),
    ];

    [TestCaseSource(nameof(Wrappers))]
    public void ComparesAndHashesDeepData(Func<Value, Value> wrap)
    {
        var (one, same, other) = (Nest(1, 300_000, wrap), Nest(1, 300_000, wrap), Nest(2, 300_000, wrap));
        Assert.That((one == same, one == other, one.GetHashCode()), Is.EqualTo((true, false, same.GetHashCode())));
    }

    [Test]
    public void DoesNotUnfoldSharedData()
    {
        static Value Twice(Value inner) => Pair.Cons(inner, inner);
        Assert.That(Equivalence.AreEqual(Nest(1, 500, Twice), Nest(1, 500, Twice)), Is.True);
    }

    [TestCaseSource(nameof(Wrappers))]
    public void CyclesAreEqualWhenTheirUnfoldingsAre(Func<Value, Value> wrap)
    {
        Value Cycle(int turns, int oddTurn)
        {
            var knot = new Value[1];
            var body = new Value(knot);
            for (var i = 1; i < turns; i++)
            {
                body = new Value(new[] { i == oddTurn ? Value.Nil : wrap(body) });
            }

            knot[0] = wrap(body);
            return body;
        }

        Assert.That(
            (Cycle(7, 0) == Cycle(5000, 0), Cycle(7, 0) == Cycle(5000, 1), Cycle(1, 0).GetHashCode()),
            Is.EqualTo((true, false, Cycle(3, 0).GetHashCode())));
    }

    [Test]
    public void SmallComparisonsDoNotAllocate()
    {
        var (left, right) = (Nest(1, 10, Wrappers[2]), Nest(1, 10, Wrappers[2]));
        var warmedUp = left == right;
        var before = GC.GetAllocatedBytesForCurrentThread();
        var measured = left == right;
        var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        Assert.That((warmedUp, measured, allocated), Is.EqualTo((true, true, 0L)));
    }

    private static Value Nest(long leaf, int depth, Func<Value, Value> wrap) =>
        Enumerable.Range(0, depth).Aggregate(Value.Fixnum(leaf), (inner, _) => wrap(inner));
}
