using Sickle.Compiler.Hosting;
using Sickle.Compiler.Passes;
using Sickle.Tests.Support;

namespace Sickle.Tests.Unit;

public class SmallStackTests
{
    private const int StackBytes = 256 * 1024;

    [Test]
    public void AMillionNestedCallsFitOnASmallThread([Values] bool optimised)
    {
        var sumTo = (Procedure)InProcess.Evaluate(
            "(import (rnrs)) (define (sum-to n) (if (= n 0) 0 (+ n (sum-to (- n 1))))) sum-to",
            new CompilerOptions { Level = optimised ? OptimizationLevel.Safe : OptimizationLevel.Debug }).Ref;

        // The task carries any exception back to this thread.
        var sum = new Task<long>(() => (long)sumTo.Call(1_000_000));
        var thread = new Thread(sum.RunSynchronously, StackBytes);
        thread.Start();
        thread.Join();

        Assert.That(sum.Result, Is.EqualTo(500_000_500_000));
    }
}
