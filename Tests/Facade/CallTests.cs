using Acme;
using Timing;

namespace Sickle.Tests.Facade;

/// <summary>Calls the libraries in Tests/Libraries. That this file compiles is part of the test.</summary>
public class CallTests
{
    [Test]
    public void ProceduresAreMethods()
    {
        Assert.That((decimal)Pricing.TotalPrice(quantity: 3, unitPrice: 9.5m), Is.EqualTo(34.2m));
        Assert.That((bool)Pricing.IsFreeShipping(total: 99), Is.False);
        Assert.That(Pricing.Seven(1, 2, 3, 4, 5, 6, 7).ToString(), Is.EqualTo("(1 2 3 4 5 6 7)"));
        Assert.That((int)Trivial.SumOfFive(1, 2, 3, 4, 5), Is.EqualTo(15));
    }

    [Test]
    public void ClausesAreOverloads()
    {
        Value[] results = [Pricing.Discount(), Pricing.Discount(9), Pricing.Discount(9, amount: 2), Pricing.Discount(9, 1, 2)];
        Assert.That(Value.List(results).ToString(), Is.EqualTo("(0 8 7 6)"));
        Assert.That(Pricing.All().IsNil);
        Assert.That(Pricing.All(1, "a", 'b').ToString(), Is.EqualTo(@"(1 ""a"" #\b)"));
    }

    [Test]
    public void ClosuresAliasesAndReexportsAreMethodsToo()
    {
        Assert.That((int)Pricing.NextTicket() + 1, Is.EqualTo((int)Pricing.NextTicket()));
        Assert.That((int)Pricing.AddFive(number: 2), Is.EqualTo(7));
        Assert.That((int)Pricing.Cost(5, quantity: 1), Is.EqualTo(6));
        Assert.That((int)Pricing.PriceOf(5, quantity: 1), Is.EqualTo(6));
        Assert.That((int)Pricing.Head(pair: Value.List(4)), Is.EqualTo(4));
        Assert.That((int)Pricing.Plus(1, 2, 3, 4), Is.EqualTo(10));
        Assert.That((int)Pricing.FoldLeft(Value.From((int a, int b) => a * b), 1, Value.List(2, 3)), Is.EqualTo(6));
    }

    [Test]
    public void OtherValuesAreProperties()
    {
        Assert.That(Pricing.TaxRate.ToString(), Is.EqualTo("1/5"));
        Assert.That(Pricing.Currency.SymbolName, Is.EqualTo("euro"));
        Assert.That(Pricing.IsOpen.ToString(), Is.EqualTo("#t"));
        Assert.That(Pricing.Starts.ToString(), Is.EqualTo("#(1)"));
    }

    [Test]
    public void AnErrorHasItsPartsAndItsSourceLines()
    {
        var raised = Assert.Throws<SchemeException>(() => Pricing.CheckStock(-2));
        Assert.That(raised.Who, Is.EqualTo("check-stock"));
        Assert.That(raised.Irritants, Is.EqualTo(new[] { -2, Value.Symbol("left") }));
        Assert.That(raised.StackTrace, Does.Match(@"check-stock in .*pricing\.sls:line 47").And.Contain(nameof(CallTests)));

        var thrown = Assert.Throws<SchemeException>(() => Pricing.CheckStock(2));
        Assert.That(thrown.StackTrace, Does.Match(@"(?s)in-stock in .*pricing\.sls:line 45.*check-stock in .*pricing\.sls:line 47"));
    }

    [Test]
    public void ManyThreadsCallAtOnce()
    {
        const int Threads = 16;
        using var start = new Barrier(Threads);
        var workers = Enumerable.Range(1, Threads).Select(id => Task.Factory.StartNew(() => Work(id), TaskCreationOptions.LongRunning));
        Assert.That(Task.WhenAll(workers).GetAwaiter().GetResult(), Is.All.True);

        bool Work(int id)
        {
            start.SignalAndWait();
            return (int)Callbacks.CountDown(20_000 + id) == 20_000 + id && Enumerable.Range(0, 300).All(i =>
                (int)Pricing.TotalPrice(5 * id, i) == 6 * id * i
                && Callbacks.Divide((i * id) + id - 1, id).To<(int, int)>() == (i, id - 1)
                && (int)Callbacks.Escape(Value.From((Procedure leave) => leave.Call(id))) == id);
        }
    }

    [Test]
    public void ACallAllocatesNothing()
    {
        CallEach();
        var before = GC.GetAllocatedBytesForCurrentThread();
        var sum = CallEach();
        var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        Assert.That((sum, allocated), Is.EqualTo((20L, 0L)));

        static long CallEach() => (long)Trivial.Increment(1) + Trivial.TypedIncrement(2) + (long)Trivial.SumOfFive(1, 2, 3, 4, 5);
    }

    [Test]
    public void ValuesCanBeBuiltAndExplored()
    {
        var entry = Value.Cons(Value.Symbol("key"), Value.List(1.5, "a", 'b', false, Value.Vector(1), Value.Void));
        var items = entry.Cdr.To<Value[]>();
        Assert.That(entry is { IsPair: true, IsList: true, IsVector: false, Car: { IsSymbol: true, SymbolName: "key" } });
        Assert.That(items is [{ IsNumber: true }, { IsString: true }, { IsChar: true }, { IsBoolean: true }, { IsVector: true }, { IsVoid: true }]);
        Assert.That(Value.Cons(1, 2) is { IsList: false, IsNumber: false, IsProcedure: false });
        Assert.That(() => Value.Nil.Car, Throws.InvalidOperationException.With.Message.Contains("() is not a pair"));
        Assert.That(() => (Procedure)entry, Throws.TypeOf<InvalidCastException>());
    }
}
