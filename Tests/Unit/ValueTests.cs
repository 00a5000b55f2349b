namespace Sickle.Tests.Unit;

public class ValueTests
{
    [Test]
    public void OnlyFalseIsFalse()
    {
        Value[] values = [Value.False, Value.True, Value.Nil, default];
        Assert.That(values.Select(value => value.IsTrue), Is.EqualTo(new[] { false, true, true, true }));
    }
}
