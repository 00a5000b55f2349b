#!r6rs
;;; The constants of SRFI 106, and the forms that name them. They are the same on every system, and Runtime/Networking
;;; relies on their values.
(library (sickle internal socket-flags)
  (export *af-unspec* *af-inet* *af-inet6* *sock-stream* *sock-dgram*
          *ai-canonname* *ai-numerichost* *ai-v4mapped* *ai-all* *ai-addrconfig*
          *ipproto-ip* *ipproto-tcp* *ipproto-udp* *msg-oob* *msg-peek* *msg-waitall* *shut-rd* *shut-wr* *shut-rdwr*
          address-family socket-domain address-info ip-protocol message-type shutdown-method
          socket-merge-flags socket-purge-flags)
  (import (rnrs) (sickle internal arguments))

  (define-syntax define-constants
    (syntax-rules ()
      [(_ [name value] ...) (begin (define name value) ...)]))

  (define-constants
    [*af-unspec* 0] [*af-inet* 2] [*af-inet6* 23]
    [*sock-stream* 1] [*sock-dgram* 2]
    [*ai-canonname* 2] [*ai-numerichost* 4] [*ai-v4mapped* 8] [*ai-all* 16] [*ai-addrconfig* 32]
    [*ipproto-ip* 0] [*ipproto-tcp* 6] [*ipproto-udp* 17]
    [*msg-oob* 1] [*msg-peek* 2] [*msg-waitall* 256]
    [*shut-rd* 1] [*shut-wr* 2] [*shut-rdwr* 3])

  ;; The form takes one of the names, or if SEVERAL? any number. They are matched by spelling, not by binding.
  (define-syntax define-flag-form
    (syntax-rules ()
      [(_ form-name several? [name value] ...)
       (define-syntax form-name
         (lambda (form)
           (define (value-of flag)
             (case (syntax->datum flag)
               [(name) #'value] ...
               [else (syntax-violation #f "unknown flag" form flag)]))
           (syntax-case form ()
             [(_ flag) (value-of #'flag)]
             [(_ flag (... ...)) several? #`(fxior #,@(map value-of #'(flag (... ...))))])))]))

  (define-flag-form address-family #f [inet *af-inet*] [inet6 *af-inet6*] [unspec *af-unspec*])
  (define-flag-form socket-domain #f [stream *sock-stream*] [datagram *sock-dgram*])
  (define-flag-form ip-protocol #f [ip *ipproto-ip*] [tcp *ipproto-tcp*] [udp *ipproto-udp*])
  (define-flag-form message-type #t [none 0] [peek *msg-peek*] [oob *msg-oob*] [wait-all *msg-waitall*])
  (define-flag-form shutdown-method #t [read *shut-rd*] [write *shut-wr*])
  (define-flag-form address-info #t
    [canoname *ai-canonname*] [canonname *ai-canonname*] [numerichost *ai-numerichost*]
    [v4mapped *ai-v4mapped*] [all *ai-all*] [addrconfig *ai-addrconfig*])

  (define (merge who flags)
    (fold-left (lambda (merged flag) (fxior merged (check-argument who fixnum? flag "a flag"))) 0 flags))

  (define (socket-merge-flags . flags)
    (merge 'socket-merge-flags flags))

  (define (socket-purge-flags base . flags)
    (fxand (merge 'socket-purge-flags (list base)) (fxnot (merge 'socket-purge-flags flags)))))
