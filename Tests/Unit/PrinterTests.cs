using Sickle.Conditions;
using Sickle.Printing;
using Sickle.Values;

namespace Sickle.Tests.Unit;

public class PrinterTests
{
    [Test]
    public void ConditionsShowTheirFields() => Assert.That(
        Violation.WrongType("car", Value.Fixnum(5), "a pair").Payload.ToString(),
        Is.EqualTo("#<condition #<&assertion> #<&who who: car> #<&message message: \"not a pair\">"
            + " #<&irritants irritants: (5)>>"));

    [Test]
    public void ACycleThroughARecordGetsALabel()
    {
        var record = Records.Record.Create(ConditionTypes.IOEncoding, Value.Void, Value.Eof);
        record[0] = Pair.List(new Value(record));
        Assert.That(new Value(record).ToString(), Is.EqualTo("#0=#<&i/o-encoding port: (#0#) char: #!eof>"));
    }

    [Test]
    public void OtherObjectsPrintThemselves() =>
        Assert.That(Pair.List(new Value(new Version(1, 2))).ToString(), Is.EqualTo("(1.2)"));

    [Test]
    public void DeepDataWithSharingButNoCycleHaveNoLabels()
    {
        const int Depth = 100_000;
        var nest = Enumerable.Range(0, Depth).Aggregate(Value.Fixnum(1), (inner, _) => Pair.List(inner));
        var text = $"{new string('(', Depth)}1{new string(')', Depth)}";
        Assert.That(Printer.ToString(Pair.List(nest, nest)), Is.EqualTo($"({text} {text})"));
    }
}
