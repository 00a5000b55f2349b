#!r6rs
;;; SRFI 106: basic sockets, with Vicare's socket-descriptor and an address for make-server-socket to bind.
(library (srfi :106)
  (export make-client-socket make-server-socket socket? call-with-socket socket-accept socket-send socket-recv
          socket-shutdown socket-close socket-descriptor socket-input-port socket-output-port
          (import (sickle internal socket-flags)))
  (import (rnrs) (sickle internal arguments) (sickle internal socket-flags)
          (only (sickle internal core) $socket-connect $socket-listen socket? socket-accept socket-send socket-recv
                socket-shutdown socket-close socket-descriptor socket-input-port socket-output-port))

  (define (check-kind who family type protocol)
    (define (one-of . choices) (lambda (value) (memv value choices)))
    (check-argument who (one-of *af-unspec* *af-inet* *af-inet6*) family "an address family")
    (check-argument who (one-of *sock-stream* *sock-dgram*) type "a socket domain")
    (check-argument who (one-of *ipproto-ip* *ipproto-tcp* *ipproto-udp*) protocol "an IP protocol"))

  (define (address-info? flags)
    (and (fixnum? flags)
         (fxzero? (socket-purge-flags flags (address-info canonname numerichost v4mapped all addrconfig)))))

  (define-with-defaults (make-client-socket node service)
    ([family *af-inet*] [type *sock-stream*] [flags (address-info v4mapped addrconfig)] [protocol *ipproto-ip*])
    (check-argument 'make-client-socket string? node "a string")
    (check-argument 'make-client-socket string? service "a string")
    (check-argument 'make-client-socket address-info? flags "address-info flags")
    (check-kind 'make-client-socket family type protocol)
    ($socket-connect node service family type flags protocol))

  (define-with-defaults (make-server-socket service)
    ([family *af-inet*] [type *sock-stream*] [protocol *ipproto-ip*] [address #f])
    (check-argument 'make-server-socket string? service "a string")
    (when address (check-argument 'make-server-socket string? address "a string"))
    (check-kind 'make-server-socket family type protocol)
    ($socket-listen address service family type protocol))

  (define (call-with-socket socket procedure)
    (check-argument 'call-with-socket socket? socket "a socket")
    (check-argument 'call-with-socket procedure? procedure "a procedure")
    (let-values ([results (procedure socket)])
      (socket-close socket)
      (apply values results))))
