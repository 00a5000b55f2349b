using Sickle.Tests.Support;

namespace Sickle.Tests.Unit;

[NonParallelizable]
public class TailSpaceTests
{
    private const string Relay = """
        (import (rnrs))
        (define next (vector #f))
        (define (step n block watch)
          (watch block)
          (if (= n 0) 0 ((vector-ref next 0) (- n 1) (make-bytevector 1000000) watch)))
        (vector-set! next 0 step)
        (lambda (watch) (step 39 (make-bytevector 1) watch))
        """;

    [Test]
    public void TailCallsLetGoOfLargeArguments()
    {
        List<WeakReference> blocks = [];
        var alive = -1;
        Action<Value> watch = block =>
        {
            blocks.Add(new WeakReference(block.Ref));
            if (blocks.Count == 40)
            {
                GC.Collect();
                alive = blocks.Count(earlier => earlier.IsAlive);
            }
        };

        ((Procedure)InProcess.Evaluate(Relay).Ref).Call(Value.From(watch));

        Assert.That(alive, Is.InRange(1, 12));
    }
}
