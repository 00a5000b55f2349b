using Sickle.CompilerServices;
using Sickle.Control;
using static Sickle.Tests.Unit.Control.Scripted;

namespace Sickle.Tests.Unit.Control;

internal sealed class InterruptTests
{
    private static readonly Scripted Scheme = new(
        """
        (define (chez expression) (eval expression (environment '(chezscheme))))
        (define nap (chez '(lambda () (sleep (make-time 'time-duration 0 1000)))))
        (define wait (chez '(lambda () (let ([m (make-mutex)]) (with-mutex m (condition-wait (make-condition) m))))))
        (define join (chez '(lambda () (thread-join (fork-thread (lambda () (let loop () (loop))))))))
        (define abandon (chez '(lambda () (call/cc (lambda (k) ((make-engine (lambda () (k 0))) 99 list list))))))
        (define run (chez '(lambda (thunk) ((make-engine thunk) 99 (lambda (left result) result) (lambda (e) #f)))))
        (define (count) (do ([n 0 (+ n 1)]) ((= n 1000) n)))
        (define (spin-until start) (call/cc (lambda (k) (start (lambda () (k 'posted))) (let loop () (loop)))))
        """,
        "nap", "wait", "join", "abandon", "run", "count", "spin-until");

    [Test]
    public void CancellationEndsAWait([Values("nap", "wait", "join")] string name)
    {
        var procedure = Scheme[name];
        using var source = new CancellationTokenSource(TimeSpan.FromMilliseconds(50));
        Assert.CatchAsync<OperationCanceledException>(() =>
            Task.Run(() => procedure.CallCancellable([], source.Token)).WaitAsync(TimeSpan.FromMinutes(1)));
    }

    [Test]
    public void AnAbandonedEngineEndsWithItsCall()
    {
        Scheme["abandon"].Call();
        Assert.That((int)Scheme["count"].Call(), Is.EqualTo(1000));
        Assert.That((int)Scheme["run"].Call(Host(() => 5)), Is.EqualTo(5));
    }

    [Test]
    public void TheTimerPausesInANestedEntry()
    {
        Assert.That(Scheme["run"].Call(Scheme["count"]).IsTrue, Is.False);
        Assert.That((int)Scheme["run"].Call(Host(() => Scheme["count"].Call())), Is.EqualTo(1000));
    }

    [Test]
    [Repeat(50)]
    public void AThunkFromAnotherThreadInterruptsALoop()
    {
        var start = Host(thunk =>
        {
            var target = Interrupts.Of(Context.Current);
            _ = Task.Run(() => target.Post((Procedure)thunk));
            return Value.Void;
        });
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        Assert.That(Scheme["spin-until"].CallCancellable([start], patience.Token).SymbolName, Is.EqualTo("posted"));
    }
}
