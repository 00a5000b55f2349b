using Sickle.Tests.EndToEnd;

namespace Sickle.Tests.Networking;

/// <summary>Counts descriptors, and so needs a process of its own.</summary>
[Platform("Linux")]
public sealed class SocketLeakTests : ToolFixture
{
    [Test]
    public void TenThousandConnectionsLeaveNoDescriptorOpen()
    {
        Space.Write("main.sps", """
            (import (rnrs) (srfi :106) (sickle sockets) (sickle clr) (only (chezscheme) collect directory-list))
            (define (open-sockets)
              (define (socket-link? name)
                (let ([target (clr-ref (clr-new System.IO.FileInfo (string-append "/proc/self/fd/" name)) LinkTarget)])
                  (and target (clr-call (clr-as string target) StartsWith "socket:"))))
              (length (filter socket-link? (directory-list "/proc/self/fd"))))
            (define before (open-sockets))
            (define (report) (display (- (open-sockets) before)) (display " "))
            (define server (make-server-socket "0" *af-inet* *sock-stream* *ipproto-ip* "127.0.0.1"))
            (define service (socket-local-service server))
            (define (converse times finish)
              (do ([i 0 (+ i 1)]) ((= i times))
                (let* ([client (make-client-socket "127.0.0.1" service)] [peer (socket-accept server)])
                  (socket-send client (make-bytevector 1 (mod i 256)))
                  (assert (= (get-u8 (socket-input-port peer)) (mod i 256)))
                  (finish peer)
                  (finish client))))
            (converse 10000 socket-close)
            (report)
            (converse 300 values)
            (collect)
            (clr-call GC WaitForPendingFinalizers)
            (report)
            (socket-close server)
            (do ([i 0 (+ i 1)]) ((= i 20))
              (guard (c [(i/o-error? c) #f]) (make-client-socket "127.0.0.1" service)))
            (report)
            """);

        // The listener is open after the closed connections and the forgotten ones, and nothing after the refused.
        AssertPrints(Space.Sickle("run", "main.sps"), "1 1 0 ");
    }
}
