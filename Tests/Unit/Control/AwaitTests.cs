using static Sickle.Tests.Unit.Control.Scripted;

namespace Sickle.Tests.Unit.Control;

internal sealed class AwaitTests
{
    private static readonly Scripted Scheme = new(
        """
        (define (wait task) (await task))
        (define (deep n task) (if (= n 0) (await task) (+ 1 (deep (- n 1) task))))
        (define p (make-parameter 'outer))
        (define (dynamic-state later log)
          (parameterize ([p 'inner])
            (with-exception-handler
              (lambda (x) (await (later (* x 2))))
              (lambda ()
                (dynamic-wind
                  (lambda () (log 'in))
                  (lambda ()
                    (let* ([items (map (lambda (x) (await (later x))) '(1 2 3))]
                           [handled (raise-continuable 21)]
                           [caught (guard (e [(symbol? e) e]) (raise (await (later 'oops))))])
                      (list items handled caught (p))))
                  (lambda () (log 'out)))))))
        (define (re-enter later)
          (let* ([again #f] [n (call/cc (lambda (k) (set! again k) 0))])
            (if (< n 3) (again (await (later (+ n 1)))) n)))
        (define (catch task) (guard (e [(clr-error? e) (list (error? e) (clr-error-exception e))]) (await task)))
        (define (rethrow task) (raise (guard (e [#t (condition (make-warning) e)]) (await task))))
        (define (leak) (call/cc values))
        """,
        "wait", "deep", "dynamic-state", "re-enter", "catch", "rethrow", "leak");

    /// <summary>Gives its argument back on a thread that has never run Scheme.</summary>
    private static readonly Value Later = Host(value =>
    {
        var source = new TaskCompletionSource<Value>();
        new Thread(() =>
        {
            Thread.Sleep(5);
            source.SetResult(value);
        }).Start();
        return Value.From(source.Task);
    });

    [Test]
    public async Task EveryKindOfTaskGivesItsResult()
    {
        (object Task, Value Expected)[] cases =
        [
            (Task.Delay(5), Value.Void), (Nothing(), Value.Void), (Soon("text"), "text"), (Soon<string>(null), false),
            (new ValueTask(Nothing()), Value.Void), (new ValueTask<int>(7), 7), (new ValueTask<double>(Soon(1.5)), 1.5),
        ];
        foreach (var (task, expected) in cases)
        {
            Assert.That(await Scheme["wait"].CallAsync(Value.From(task)), Is.EqualTo(expected));
        }

        static async Task Nothing() => await Task.Delay(5);

        static async Task<T> Soon<T>(T result)
        {
            await Task.Delay(5);
            return result;
        }
    }

    [Test]
    public async Task DeepRecursionSuspendsWithoutAThread()
    {
        var source = new TaskCompletionSource<int>();
        var call = Scheme["deep"].CallAsync(200_000, Value.From(source.Task));
        Assert.That(call.IsCompleted, Is.False);
        source.SetResult(1);
        Assert.That((int)await call, Is.EqualTo(200_001));
    }

    [Test]
    public async Task DynamicStateSurvivesAndWindersRunOnce([Values] bool blocks)
    {
        List<string> log = [];
        var procedure = Scheme["dynamic-state"];
        var result = blocks ? procedure.Call(Later, Logger(log)) : await procedure.CallAsync(Later, Logger(log));
        Assert.That(result.ToString(), Is.EqualTo("((1 2 3) 42 oops inner)"));
        Assert.That(string.Join(' ', log), Is.EqualTo("in out"));
    }

    [Test]
    public async Task ContinuationsSurviveAChangeOfThread() =>
        Assert.That((int)await Scheme["re-enter"].CallAsync(Later), Is.EqualTo(3));

    [Test]
    public async Task AContinuationDiesWithItsCall()
    {
        var continuation = (await Scheme["leak"].CallAsync()).To<Procedure>();
        Assert.That(() => continuation.Call(1), Throws.TypeOf<SchemeException>().With.Message.Contains("has returned"));
    }

    [Test]
    public async Task AFaultIsAConditionThatKeepsItsException()
    {
        var fault = new InvalidOperationException("broken");
        var task = Value.From(Task.Delay(5).ContinueWith(_ => throw fault, TaskScheduler.Default));
        Assert.That((await Scheme["catch"].CallAsync(task)).To<object[]>(), Is.EqualTo(new object[] { true, fault }));
        foreach (var name in (string[])["wait", "rethrow"])
        {
            var uncaught = Assert.ThrowsAsync<SchemeException>(() => Scheme[name].CallAsync(task));
            Assert.That(uncaught.InnerException, Is.SameAs(fault));
        }
    }

    [Test]
    public async Task AnotherTokensCancellationIsAnOrdinaryCondition()
    {
        var caught = await Scheme["catch"].CallAsync(Value.From(Task.FromCanceled(new CancellationToken(true))));
        Assert.That(caught.To<object[]>()[1], Is.InstanceOf<OperationCanceledException>());
    }

    [Test]
    public void OnlyTasksCanBeAwaited() => Assert.That(
        () => Scheme["wait"].Call(5),
        Throws.TypeOf<SchemeException>().With.Message.EqualTo("await: not a Task or a ValueTask: 5"));
}
