using static Sickle.Tests.Unit.Control.Scripted;

namespace Sickle.Tests.Unit.Control;

internal sealed class CancellationTests
{
    private static readonly Scripted Scheme = new(
        """
        (define (spin) (let loop () (loop)))
        (define (bounce) (let loop ([f (lambda (f) (f f))]) (f f)))
        (define (jump) (let ([k (call/cc values)]) (k k)))
        (define (hang) (await (never)))
        (define never #f)
        (define (set-never! procedure) (set! never procedure))
        (define (count n) (if (= n 0) 0 (+ 1 (count (- n 1)))))
        (define (protect body log)
          (guard (e [#t (log 'swallowed)])
            (dynamic-wind values body (lambda () (log (count 50000))))))
        (define (repeat thunk) (thunk) (repeat thunk))
        (define (nothing) 0)
        (define (wind before body after) (dynamic-wind before body after) (spin))
        (define (escape cancel) (call/cc (lambda (k) (dynamic-wind cancel spin (lambda () (k 0))))) (spin))
        (define (await-in-exit cancel task log) (dynamic-wind cancel spin (lambda () (log (await task)))))
        (define (cancel-in-exit cancel log) (wind values values (lambda () (cancel) (log (count 100)))))
        (define (token) (current-cancellation-token))
        """,
        "spin", "bounce", "jump", "hang", "set-never!", "protect", "repeat", "nothing", "wind", "escape",
        "await-in-exit", "cancel-in-exit", "token");

    private CancellationTokenSource source;
    private List<string> log;

    private Value Cancel => Host(source.Cancel);

    [SetUp]
    public void Start()
    {
        Scheme["set-never!"].Call(Host(() => Value.From(new TaskCompletionSource().Task)));
        (source, log) = (new CancellationTokenSource(), []);
    }

    [TearDown]
    public void Finish() => source.Dispose();

    [Test]
    public void ExitsRunAndGuardsDoNot([Values("spin", "bounce", "jump", "hang")] string body, [Values] bool blocks)
    {
        Value[] arguments = [Doomed(body), Logger(log)];
        AssertCancelled(() => blocks
            ? Task.FromResult(Scheme["protect"].CallCancellable(arguments, source.Token))
            : Scheme["protect"].CallAsync(arguments, source.Token));
        Assert.That(log.Single(), Is.EqualTo("50000"));
    }

    [Test]
    public void ItCrossesNestedEntries()
    {
        var inner = Host(() =>
        {
            try
            {
                return Scheme["protect"].Call(Doomed("spin"), Logger(log));
            }
            finally
            {
                log.Add("finally");
            }
        });
        AssertCancelled(() => Scheme["protect"].CallAsync(inner, Logger(log), source.Token));
        Assert.That(string.Join(' ', log), Is.EqualTo("50000 finally 50000"));
    }

    [Test]
    [Repeat(50)]
    public void NoWakeUpIsLostAmongNestedEntries()
    {
        var nothing = Scheme["nothing"];
        source.CancelAfter(1);
        AssertCancelled(() => Scheme["repeat"].CallAsync(Host(() => nothing.Call()), source.Token));
    }

    [Test]
    public void AnExitCannotEscapeFromIt() => AssertCancelled(() => Scheme["escape"].CallAsync(Cancel, source.Token));

    [Test]
    public void AnEndlessExitStopsToo() => AssertCancelled(
        () => Scheme["wind"].CallAsync(Cancel, new Value(Scheme["spin"]), new Value(Scheme["spin"]), source.Token));

    [Test]
    public void AnExitMayAwait()
    {
        var task = Value.From(Task.Delay(50).ContinueWith(_ => 7, TaskScheduler.Default));
        AssertCancelled(() => Scheme["await-in-exit"].CallAsync(Cancel, task, Logger(log), source.Token));
        Assert.That(log.Single(), Is.EqualTo("7"));
    }

    [Test]
    public void AnExitThatHasBegunFinishes()
    {
        AssertCancelled(() => Scheme["cancel-in-exit"].CallAsync(Cancel, Logger(log), source.Token));
        Assert.That(log.Single(), Is.EqualTo("100"));
    }

    [Test]
    public void NothingRunsWithACancelledToken()
    {
        source.Cancel();
        AssertCancelled(() => Logger(log).To<Procedure>().CallAsync(1, source.Token));
        Assert.That(log, Is.Empty);
    }

    [Test]
    public async Task SchemeSeesTheToken()
    {
        Assert.That((await Scheme["token"].CallAsync(source.Token)).Ref, Is.EqualTo(source.Token));
        Assert.That(Scheme["token"].Call().Ref, Is.EqualTo(CancellationToken.None));
    }

    /// <summary>A procedure that has the token cancelled soon, and then is the named one.</summary>
    private Value Doomed(string name) => new(new DoomedProcedure(source, Scheme[name]));

    private void AssertCancelled(Func<Task<Value>> call)
    {
        var stopped = Assert.CatchAsync<OperationCanceledException>(() => Task.Run(call).WaitAsync(TimeSpan.FromMinutes(1)));
        Assert.That(stopped.CancellationToken, Is.EqualTo(source.Token));
    }

    private sealed class DoomedProcedure(CancellationTokenSource source, Procedure body) : Procedure
    {
        internal override Value Invoke0(CompilerServices.Context context)
        {
            source.CancelAfter(10);
            return body.Invoke0(context);
        }
    }
}
