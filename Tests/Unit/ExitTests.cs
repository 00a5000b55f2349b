using Sickle.CompilerServices;
using Sickle.Control;
using Sickle.Primitives;
using Sickle.Reading;

namespace Sickle.Tests.Unit;

public class ExitTests
{
    [TestCase("#t", 0)]
    [TestCase("#f", 1)]
    [TestCase("3", 3)]
    [TestCase("4294967296", 1)]
    [TestCase("failed", 1)]
    public void TheOutcomeBecomesAStatus(string outcome, int status)
    {
        var exit = new Thunk(context => ProcessContext.Exit(context, SourceReader.ReadAll(outcome, "f", [])[0].Datum));
        Assert.That(Assert.Throws<ExitException>(() => exit.Call()).Status, Is.EqualTo(status));
    }

    [TestCase(false, 1)]
    [TestCase(true, 0)]
    public void OnlyAnEmergencySkipsTheWinders(bool isEmergency, int expectedRuns)
    {
        var runs = 0;
        var count = new Thunk(_ => Value.Fixnum(++runs));
        var exit = new Thunk(context =>
        {
            context.Winders = new Winder(context, count, count);
            return isEmergency ? ProcessContext.EmergencyExit(context) : ProcessContext.Exit(context);
        });
        Assert.Throws<ExitException>(() => exit.Call());
        Assert.That(runs, Is.EqualTo(expectedRuns));
    }

    private sealed class Thunk(Func<Context, Value> body) : Procedure
    {
        internal override Value Invoke0(Context context) => body(context);
    }
}
