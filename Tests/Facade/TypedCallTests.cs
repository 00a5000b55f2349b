using System.Numerics;
using Acme;

namespace Sickle.Tests.Facade;

public class TypedCallTests
{
    [Test]
    public void ScalarsConvert()
    {
        Assert.That(Typed.Total(price: 19.99m, count: 3), Is.EqualTo(59.97m));
        Assert.That(Typed.Rate, Is.EqualTo(0.25));
        Assert.That(Typed.Sum(1, 2, 3), Is.EqualTo(6));
        Assert.That(Typed.Factorial(21), Is.EqualTo(new BigInteger(2432902008176640000) * 21));
        Assert.That(Typed.Describe(1) + Typed.Describe('a', [2]), Is.EqualTo(@"(1)(#\a #(2))"));
    }

    [Test]
    public void TheDeclaredTypeDecidesHowACollectionConverts()
    {
        string[] words = ["a", "b", "a"];
        Assert.That(Typed.Tally(words), Is.EquivalentTo(new Dictionary<string, int> { ["a"] = 2, ["b"] = 1 }));
        Assert.That(Typed.Lookup(new Dictionary<string, IEnumerable<int>> { ["a"] = new[] { 5 } }, "a"), Is.EqualTo(5));
        var (even, odd) = Typed.Split([1, 2, 3]);
        Assert.That(even.Concat(odd), Is.EqualTo(new[] { 2, 1, 3 }));
    }

    [Test]
    public void LambdasPassBothWays()
    {
        Assert.That(Typed.KeepIf(n => n > 2, Enumerable.Range(1, 4)), Is.EqualTo(new[] { 3, 4 }));
        Assert.That(Typed.ScaleBy(1.5f)(4), Is.EqualTo(6));
    }

    [Test]
    public void NullIsFalseWhereItIsAllowed()
    {
        var circle = new Shapes.Circle(1);
        Assert.That(Typed.FindCircle([new Shapes.Shape("a"), circle]), Is.EqualTo(circle));
        Assert.That(Typed.FindCircle([]), Is.Null);
        Assert.That(Typed.Lookup(new Dictionary<string, IEnumerable<int>>(), "a"), Is.Null);
        Assert.That((Typed.OrZero(null), Typed.OrZero(2), Typed.Show(null).IsTrue), Is.EqualTo((0, 2, false)));
        Assert.That(() => Typed.Tally(null), Throws.ArgumentNullException.With.Property("ParamName").EqualTo("words"));
    }

    [Test]
    public async Task ATaskResultMakesTheCallAsynchronous()
    {
        Assert.That(await Typed.FetchAsync("known"), Is.EqualTo("found"));
        Assert.That(await Typed.FetchAsync(key: "other", cancellationToken: default), Is.Null);
        var step = Callbacks.MakeCounter().To<Func<int, CancellationToken, Task<long>>>();
        Assert.That(await step(2, default), Is.EqualTo(2));
    }

    [Test]
    public void TheTokenStopsTheCall()
    {
        using var source = new CancellationTokenSource();
        Assert.That(() => Typed.SpinAsync(source.Cancel, source.Token), Throws.InstanceOf<OperationCanceledException>());
    }

    [Test]
    public void AResultOfTheWrongTypeThrows() =>
        Assert.That(Typed.Wrong, Throws.TypeOf<InvalidCastException>().With.Message.Contains("\"seven\""));
}
