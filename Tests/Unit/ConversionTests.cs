using System.Numerics;

namespace Sickle.Tests.Unit;

public class ConversionTests
{
    private static readonly TestCaseData[] Samples =
    [
        Sample(true, "#t"), Sample('a', @"#\a"), Sample("é😀", "\"é😀\""), Sample((byte)7, "7"), Sample(-2.5f, "-2.5"),
        Sample(ulong.MaxValue, "18446744073709551615"), Sample(BigInteger.One, "1"), Sample(-19.99m, "-1999/100"),
        Sample(decimal.MaxValue, "79228162514264337593543950335"), Sample(new Complex(1, -2), "1.0-2.0i"),
        Sample(new[] { 1, 2 }, "#(1 2)"), Sample(new sbyte[] { -1 }, "#(-1)"), Sample(new byte[] { 1 }, "#vu8(1)"),
        Sample(new List<(int, string)> { (1, "a") }, "((1 \"a\"))"),
        Sample(new Dictionary<string, double[]> { ["a"] = [0.5] }, "#<hashtable>"),
    ];

    [TestCaseSource(nameof(Samples))]
    public void ObjectsConvertBothWays(object item, string written, Func<Value, object> back)
    {
        var value = Value.From(item);
        Assert.That(value.ToString(), Is.EqualTo(written));
        Assert.That(back(value), Is.EqualTo(item));
    }

    [Test]
    public void TuplesAreMultipleValues()
    {
        var nine = (1, "b", 3.0, 4, 5, 6, 7, 8, 'i');
        Assert.That(Values.MultipleValues.ToArray(Value.From(nine)), Has.Length.EqualTo(9));
        Assert.That(Value.From(nine).To<(int, string, double, int, int, int, int, int, char)>(), Is.EqualTo(nine));
        Assert.That(() => Value.From(nine).To<(int, string)>(), Throws.TypeOf<InvalidCastException>());
    }

    [Test]
    public void OtherObjectsStandForThemselves()
    {
        var version = new Version(1, 2);
        Assert.That(Value.From(version).To<Version>(), Is.SameAs(version));
        object[] mixed = [1L, "a", version];
        Assert.That(Value.From(mixed).To<IList<object>>(), Is.EqualTo(mixed));
    }

    [Test]
    public void CastsKeepTheValue()
    {
        Assert.That((bool)(Value)0, Is.True);
        Assert.That((long)(Value)4.0, Is.EqualTo(4));
        Assert.That((double)(Value)0.25m, Is.EqualTo(0.25));
        Assert.That((decimal)(Value)0.1, Is.EqualTo(0.1m));
        Assert.That((decimal)Numerics.Number.Rational(2, 3), Is.EqualTo(2m / 3));
    }

    [Test]
    public void CastsThatWouldLoseTheValueThrow()
    {
        Value huge = BigInteger.Pow(10, 400);
        Assert.That(() => (int)(Value)(1L << 31), Throws.TypeOf<OverflowException>());
        Assert.That(() => (long)huge, Throws.TypeOf<OverflowException>());
        Assert.That(() => (double)huge, Throws.TypeOf<OverflowException>());
        Assert.That(() => (decimal)huge, Throws.TypeOf<OverflowException>());
        Assert.That(() => ((Value)(-1)).To<ulong>(), Throws.TypeOf<OverflowException>());
        Assert.That(() => (int)(Value)2.5, Throws.TypeOf<InvalidCastException>().With.Message.Contains("2.5"));
        Assert.That(() => (string)Value.Nil, Throws.TypeOf<InvalidCastException>());
    }

    [Test]
    public void WhatSchemeCannotHoldIsRefused()
    {
        List<object> cycle = [];
        cycle.Add(cycle);
        Assert.That(() => (Value)(string)null!, Throws.ArgumentNullException);
        Assert.That(() => (Value)'\ud800', Throws.ArgumentException);
        Assert.That(() => Value.From(cycle), Throws.ArgumentException);
    }

    private static TestCaseData Sample<T>(T item, string written) =>
        new(item, written, (Func<Value, object>)(value => value.To<T>()!));
}
