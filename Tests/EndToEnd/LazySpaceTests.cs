namespace Sickle.Tests.EndToEnd;

/// <summary>Each traversal would need more heap than it is given, if it kept what it has passed.</summary>
public class LazySpaceTests : ToolFixture
{
    [Test]
    public void LazyChainsRunInBoundedSpace()
    {
        Space.Variables["DOTNET_GCHeapHardLimit"] = "0x6000000";
        Space.Write("a.sps", """
            (import (rnrs) (srfi :41) (srfi :45))
            (define far 2000000)
            (define (show value) (display (= value far)))
            (define (climb n) (lazy (if (= n far) (eager n) (climb (+ n 1)))))
            (show (force (climb 0)))
            (show (stream-car (stream-filter (lambda (n) (= n far)) (stream-from 0))))
            """);
        AssertPrints(Space.Sickle("run", "a.sps"), "#t#t");
    }

    /// <summary>A native frame may hold a stream's head until the heap has grown, so this needs more slack.</summary>
    [Test]
    public void WalkingAStreamLetsGoOfItsHead()
    {
        Space.Variables["DOTNET_GCHeapHardLimit"] = "0x30000000";
        Space.Write("a.sps", """
            (import (rnrs) (srfi :41))
            (define far 2000000)
            (define (show value) (display (= value far)))
            (show (stream-ref (stream-map + (stream-from 0)) far))
            (show (stream-car (stream-drop far (stream-from 0))))
            (show (stream-length (stream-take far (stream-from 0))))
            (show (stream-car (stream-of n (n in (stream-from 0)) (= n far))))
            """);
        AssertPrints(Space.Sickle("run", "a.sps"), "#t#t#t#t");
    }
}
