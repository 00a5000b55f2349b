namespace Sickle.Tests.EndToEnd;

/// <summary>Each traversal would need several times the heap that it is given, if it kept what it has passed.</summary>
public class LazySpaceTests : ToolFixture
{
    [TestCase("-O0")]
    [TestCase("-O2")]
    public void StreamsAndPromisesRunInBoundedSpace(string level)
    {
        Space.Variables["DOTNET_GCHeapHardLimit"] = "0x6000000";
        Space.Write("a.sps", """
            (import (rnrs) (srfi :41) (srfi :45))
            (define far 2000000)
            (define (show value) (display (= value far)))
            (define (climb n) (lazy (if (= n far) (eager n) (climb (+ n 1)))))
            (show (force (climb 0)))
            (show (stream-car (stream-filter (lambda (n) (= n far)) (stream-from 0))))
            (show (stream-ref (stream-map + (stream-from 0)) far))
            (show (stream-car (stream-drop far (stream-from 0))))
            (show (stream-length (stream-take far (stream-from 0))))
            (show (stream-car (stream-of n (n in (stream-from 0)) (= n far))))
            """);
        AssertPrints(Space.Sickle("run", level, "a.sps"), "#t#t#t#t#t#t");
    }
}
