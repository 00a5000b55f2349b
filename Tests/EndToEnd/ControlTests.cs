namespace Sickle.Tests.EndToEnd;

/// <summary>Signals, threads and uncaught exceptions, which concern a whole process.</summary>
public class ControlTests : ToolFixture
{
    private const string SignalSelf = """
        (define (signal-self name) (system (format "kill -~a ~a" name (get-process-id))))
        """;

    [Test]
    [Platform(Exclude = "Win")]
    public void SignalsInterruptLoopsAndSleep() => AssertPrints(
        Run(SignalSelf + """
            (define (interrupted install name wait)
              (display (call/cc (lambda (k) (install k) (signal-self name) (wait)))))
            (define (on-term k) (register-signal-handler 15 k))
            (interrupted on-term 'TERM (lambda () (let loop () (loop))))
            (interrupted on-term 'TERM (lambda () (sleep (make-time 'time-duration 0 1000))))
            """),
        "1515");

    [Test]
    public void AnErrorEndsOnlyItsThread()
    {
        var outcome = Run("""(thread-join (fork-thread (lambda () (errorf 'job "~a failed" 3)))) (display "on")""");
        Assert.That((outcome.Status, outcome.Output), Is.EqualTo((0, "on")));
        Assert.That(outcome.Errors, Does.StartWith("error: job: 3 failed\n"));
    }

    [Test]
    public void ExitInAThreadEndsTheProcess() => Assert.That(
        Run("""(display "a") (thread-join (fork-thread (lambda () (exit 3)))) (display "b")"""),
        Is.EqualTo(new Outcome(3, "a")));

    [Test]
    public void ThreadsDoNotKeepTheProcessAlive() =>
        AssertPrints(Run("""(fork-thread (lambda () (let loop () (loop)))) (display "end")"""), "end");

    [Test]
    public void AnUncaughtWarningIsShownAndTheProgramGoesOn() => Assert.That(
        Run("""(warning 'tank "low" 2) (display "on")"""),
        Is.EqualTo(new Outcome(0, "on", "warning: tank: low: 2\n")));

    [Test]
    public void TheBaseHandlerTakesWhatIsUncaught() => Assert.That(
        Run("""(base-exception-handler (lambda (c) (default-exception-handler c))) (error 'tank "empty")"""),
        Is.EqualTo(new Outcome(255, "", "Exception in tank: empty\n")));

    private Outcome Run(string program)
    {
        Space.Write("a.sps", $"(import (chezscheme)) {program}");
        return Space.Sickle("run", "a.sps");
    }
}
