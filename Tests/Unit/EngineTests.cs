using System.Runtime.CompilerServices;
using Microsoft.Extensions.Logging;
using Sickle.Tests.Support;

namespace Sickle.Tests.Unit;

internal sealed class EngineTests
{
    private static readonly SchemeEngineOptions Restricted = new() { Libraries = ["(scheme base)", "(scheme eval)", "(scheme repl)"] };

    [Test]
    public void DefinitionsLastAndTopLevelsAreSeparate()
    {
        SchemeEngine first = new(), second = new();
        first.Define("rate", 3);
        first.Eval("(define-syntax twice (lambda (x) (syntax-case x () [(_ e) #'(* 2 e)]))) (define (f x) (twice (* x rate)))");
        Assert.That((int)first.Eval("(f 7)"), Is.EqualTo(42));
        first.Define("rate", 1);
        first.Define("car", "mine");
        Assert.That(first.Eval("(list (f 7) car)").ToString(), Is.EqualTo("(14 \"mine\")"));
        Assert.That(first.Eval(""), Is.EqualTo(Value.Void));
        Assert.That((int)second.Eval("(car '(1))"), Is.EqualTo(1));
        AssertFails(second, "rate", "rate");
    }

    [Test]
    public void PortsAreTheEnginesOwn()
    {
        StringWriter output = new(), error = new(), other = new();
        var engine = new SchemeEngine(new() { Input = new StringReader("(a λ)"), Output = output, Error = error });
        var second = new SchemeEngine(new() { Output = other });
        engine.Define("greet", second.Eval("(lambda () (display 'hello))"));
        engine.Eval("(write (read)) (greet) (display \"😀\" (current-error-port))");
        engine.Eval("(lambda (x) (display x))").To<Procedure>().Call(1);
        Assert.That($"{output} {error} {other}", Is.EqualTo("(a λ)1 😀 hello"));
    }

    [Test]
    public void ScriptsDefineLibraries()
    {
        var engine = new SchemeEngine();
        AssertFails(engine, "(library (s) (export x) (import (rnrs)) (define x y))", "script1(1,51,1,52): error SCK2001");
        var result = engine.Eval("""
            (library (s) (export x) (import (rnrs)) (define x (list 1)))
            (define-library (scripted) (export y) (import (scheme base) (s)) (begin (define (y) (cons 2 x))))
            (import (scripted))
            (y)
            """);
        Assert.That(result.ToString(), Is.EqualTo("(2 1)"));
        AssertFails(engine, "(library (s) (export) (import))", "SCK2092");
        AssertFails(new SchemeEngine(), "(import (s))", "SCK2050");
    }

    [Test]
    public void ErrorsHavePositions()
    {
        var engine = new SchemeEngine();
        AssertFails(engine, "1\n (if)", "script1(2,2,2,6): error");
        AssertFails(engine, "\n(car", "script2(2,1,");
        var raised = Assert.Throws<SchemeException>(() => engine.Eval("(define (f x)\n (error 'f \"bad\" x))\n(list (f 1))"));
        Assert.That(raised.StackTrace, Does.Contain("at f in script3:line 2").And.Contain("script3:line 3"));
    }

    [TestCase("(import (scheme file))", "SCK2090")]
    [TestCase("(environment '(scheme file))", "may not be imported")]
    [TestCase("(environment '(sickle internal core))", "(sickle internal core)")]
    [TestCase("(eval '(import (scheme file)) (interaction-environment))", "may not be imported")]
    [TestCase("(eval '(environment '(scheme file)) (environment '(scheme eval) '(scheme base)))", "may not be imported")]
    [TestCase("(define-library (mine) (import (scheme file)))", "SCK2090")]
    [TestCase("(define-library (scheme file))", "SCK2092")]
    [TestCase("(include \"other.scm\")", "SCK2091")]
    [TestCase("(define-library (mine) (include-library-declarations \"other.scm\"))", "SCK2091")]
    public void ImportsAreRestricted(string source, string expected) =>
        AssertFails(new SchemeEngine(Restricted), source, expected);

    [Test]
    public void TheRestrictionFollowsAClosureOut()
    {
        var engine = new SchemeEngine(Restricted);
        var import = engine.Eval("(define x 5) (list (lambda (set) (environment set)))").To<Procedure[]>()[0];
        Assert.That(import.Call(engine.Eval("'(scheme base)")).ToString(), Is.EqualTo("#<environment>"));
        Assert.Throws<SchemeException>(() => import.Call(engine.Eval("'(scheme file)")));
        Assert.That((int)engine.Eval("(eval 'x (interaction-environment))"), Is.EqualTo(5));
        Assert.That((int)engine.Eval("(cond-expand ((library (scheme file)) 1) (else 2))"), Is.EqualTo(2));
    }

    [TestCase("(eval form)")]
    [TestCase("(interpret form)")]
    [TestCase("((current-eval) form)")]
    [TestCase("(parameterize ([current-eval compile]) (eval form))")]
    public void ChezEvaluationFollowsAClosureOut(string call)
    {
        var engine = new SchemeEngine(new() { Libraries = ["(chezscheme)"] });
        var evaluate = engine.Eval($"(define x 5) (list (lambda (form) {call}))").To<Procedure[]>()[0];
        Assert.That((int)evaluate.Call(engine.Eval("'x")), Is.EqualTo(5));
        Assert.That(
            () => evaluate.Call(engine.Eval("'(import (scheme file))")),
            Throws.TypeOf<SchemeException>().With.Message.Contains("may not be imported"));
    }

    [Test]
    public void AnUnrestrictedEngineIncludesFiles()
    {
        using var folder = new ScratchFolder();
        var path = (Value)folder.Write("part.scm", "(+ 1 2)");
        Assert.That((int)new SchemeEngine().Eval($"(import (scheme base)) (include {path})"), Is.EqualTo(3));
    }

    [Test]
    public void BadOptionsAreRefused([Values("(no such)", "rnrs", "(rnrs")] string library) =>
        Assert.That(() => new SchemeEngine(new() { Libraries = [library] }), Throws.ArgumentException);

    [Test]
    public void RecursionIsLimitedForOneEngineOnly()
    {
        const string Deep = "(define (count n) (if (= n 0) 0 (+ 1 (count (- n 1))))) (count 500000)";
        AssertFails(new SchemeEngine(new() { RecursionLimit = 10_000 }), Deep, "limit of 10000 frames");
        Assert.That((int)new SchemeEngine().Eval(Deep), Is.EqualTo(500_000));
    }

    [Test]
    public void WarningsAreLogged()
    {
        using var log = new WarningLog();
        new SchemeEngine(new() { LoggerFactory = log }).Eval("(lambda () (car 1 2))");
        Assert.That(log.Warnings.Single(), Does.StartWith("script1(1,12,1,21): warning"));
    }

    [Test]
    public async Task ScriptsAwait()
    {
        var (engine, source) = (new SchemeEngine(), new TaskCompletionSource<int>());
        engine.Define("task", Value.From(source.Task));
        engine.Eval("(import (sickle clr))");
        var script = engine.EvalAsync("(define n (await task)) (+ n 1)");
        await Task.Delay(100);
        source.SetResult(1);
        Assert.That((int)await script, Is.EqualTo(2));
    }

    [TestCase("(let loop () (loop))")]
    [TestCase("(define-syntax m (lambda (x) (let loop () (loop)))) (m)")]
    [TestCase("(library (a) (export x) (import (rnrs)) (define x (let loop () (loop)))) (import (a)) x")]
    public void CancellationLeavesTheEngineUsable(string source)
    {
        var engine = new SchemeEngine();
        using var timeout = new CancellationTokenSource(300);
        Assert.CatchAsync<OperationCanceledException>(() => engine.EvalAsync(source, timeout.Token).WaitAsync(TimeSpan.FromMinutes(1)));
        Assert.That((int)engine.Eval("(+ 1 2)"), Is.EqualTo(3));
    }

    [Test]
    public void AnEngineIsCollectedWithItsCodeOnceItsProceduresAre()
    {
        var kept = new StrongBox<Procedure>();
        var (engine, remains) = MakeGarbage(kept);
        Collect(() => false, rounds: 3);
        Assert.That(engine.IsAlive, Is.False);
        Assert.That(Use(kept), Is.EqualTo("(1 3)"));
        Collect(() => !remains.Any(weak => weak.IsAlive), rounds: 30);
        Assert.That(remains.Select(weak => weak.IsAlive), Is.All.False);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (WeakReference Engine, WeakReference[] Remains) MakeGarbage(StrongBox<Procedure> kept)
    {
        var (engine, held) = (new SchemeEngine(), new object());
        engine.Define("held", Value.From(held));
        var closures = engine.Eval("""
            (library (a) (export make-point point-x one) (import (rnrs))
              (define-record-type point (fields x))
              (define (one) (guard (e [#t 1]) (raise 0))))
            (import (a) (rnrs eval))
            (define-syntax m (lambda (x) #'held))
            (list one (lambda () (m) (list (point-x (make-point (one))) (eval '(+ 1 2) (environment '(rnrs))))))
            """).To<Procedure[]>();
        kept.Value = closures[1];
        return (new(engine), [new(held), .. closures.Select(closure => new WeakReference(closure.GetType().Assembly))]);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static string Use(StrongBox<Procedure> kept) => Interlocked.Exchange(ref kept.Value, null).Call().ToString();

    private static void Collect(Func<bool> isDone, int rounds)
    {
        for (var i = 0; i < rounds && !isDone(); i++)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }
    }

    private static void AssertFails(SchemeEngine engine, string source, string expected) =>
        Assert.That(() => engine.Eval(source), Throws.TypeOf<SchemeException>().With.Message.Contains(expected));

    private sealed class WarningLog : ILoggerFactory, ILogger
    {
        public List<string> Warnings { get; } = [];

        public ILogger CreateLogger(string categoryName) => this;

        public void AddProvider(ILoggerProvider provider) => throw new NotSupportedException();

        public IDisposable BeginScope<TState>(TState state) => null;

        public bool IsEnabled(LogLevel logLevel) => logLevel == LogLevel.Warning;

        public void Log<TState>(
            LogLevel logLevel, EventId eventId, TState state, Exception exception, Func<TState, Exception, string> formatter) =>
            Warnings.Add(formatter(state, exception));

        public void Dispose() => Warnings.Clear();
    }
}
