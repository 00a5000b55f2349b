using static Sickle.Tests.Unit.Control.Scripted;

namespace Sickle.Tests.Unit.Control;

/// <summary>C# calls Scheme, which calls C#, which calls Scheme.</summary>
internal sealed class NestingTests
{
    private static readonly Scripted Scheme = new(
        """
        (define (wound log name thunk) (dynamic-wind values thunk (lambda () (log name))))
        (define (nest host log body)
          (wound log 'outer (lambda () (host (lambda () (wound log 'inner body))))))
        (define (returns host log) (nest host log (lambda () 1)))
        (define (escapes host log) (call/cc (lambda (k) (nest host log (lambda () (k 2))))))
        (define (raises host log) (guard (e [(number? e) e]) (nest host log (lambda () (raise 3)))))
        (define (fails host log) (guard (e [(assertion-violation? e) 4]) (nest host log (lambda () (car log)))))
        (define (throws host log) (guard (e [(clr-error? e) 5]) (nest host log (lambda () (host 0)))))
        (define (escapes-twice host log) (call/cc (lambda (k) (host (lambda () (host (lambda () (k 6))))))))
        (define (through host thunk) (host (lambda () (thunk))))
        (define p (make-parameter 0))
        (define (parameters host)
          (parameterize ([p 1]) (list (host p) (call/cc (lambda (k) (host (lambda () (parameterize ([p 2]) (k (p))))))) (p))))
        (define (re-enter host) ((host (lambda () (call/cc values))) 0))
        (define (endless host) (let down () (host down) 0))
        (define (survive host) (guard (e [(implementation-restriction-violation? e) 'caught]) (endless host)))
        """,
        "returns", "escapes", "raises", "fails", "throws", "escapes-twice", "through", "parameters", "re-enter",
        "endless", "survive");

    private static readonly Value CallBack = Host(thunk => thunk.To<Procedure>().Call());

    [TestCase("returns", "1", "inner finally outer")]
    [TestCase("escapes", "2", "inner finally outer")]
    [TestCase("raises", "3", "inner finally outer")]
    [TestCase("fails", "4", "inner finally outer")]
    [TestCase("throws", "5", "finally inner finally outer")]
    [TestCase("escapes-twice", "6", "finally finally")]
    public async Task ExitsAndFinallyBlocksRunInOrder(string name, string expected, string order)
    {
        List<string> log = [];
        var host = Host(thunk =>
        {
            try
            {
                return thunk.To<Procedure>().Call();
            }
            finally
            {
                log.Add("finally");
            }
        });
        Assert.That(Scheme[name].Call(host, Logger(log)).ToString(), Is.EqualTo(expected));
        Assert.That((await Scheme[name].CallAsync(host, Logger(log))).ToString(), Is.EqualTo(expected));
        Assert.That(string.Join(' ', log), Is.EqualTo($"{order} {order}"));
    }

    [Test]
    public void AnExceptionKeepsItsIdentityThroughEveryLevel()
    {
        var fault = new InvalidOperationException("broken");
        var uncaught = Assert.Throws<SchemeException>(() => Scheme["through"].Call(CallBack, Host(Value () => throw fault)));
        Assert.That(uncaught.InnerException, Is.SameAs(fault));
    }

    [Test]
    public void ParametersReachInnerCallsAndAreRestored() =>
        Assert.That(Scheme["parameters"].Call(CallBack).ToString(), Is.EqualTo("(1 2 1)"));

    [Test]
    public void AReturnedEntryCannotBeReEntered() => Assert.That(
        () => Scheme["re-enter"].Call(CallBack), Throws.TypeOf<SchemeException>().With.Message.Contains("has returned"));

    [Test]
    public void EndlessNestingIsACondition([Values(256, 1500)] int stackKilobytes, [Values] bool isAsync)
    {
        var host = isAsync ? Host(thunk => thunk.To<Procedure>().CallAsync().GetAwaiter().GetResult()) : CallBack;
        var (survive, endless) = (Scheme["survive"], Scheme["endless"]);
        string caught = null, report = null;
        var thread = new Thread(Run, stackKilobytes * 1024);
        thread.Start();
        thread.Join();
        Assert.That(caught, Is.EqualTo("caught"));
        Assert.That(report, Does.Contain("nested too deeply").And.Contain("at down"));

        void Run()
        {
            caught = survive.Call(host).ToString();
            try
            {
                endless.Call(host);
            }
            catch (SchemeException uncaught)
            {
                report = uncaught.ToString();
            }
        }
    }
}
