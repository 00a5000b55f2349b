#!r6rs
;;; Threads, mutexes and conditions.
(library (sickle internal chez control threads)
  (export with-mutex thread-preserve-ownership!
          (import (only (sickle internal core) fork-thread thread? thread-join get-initial-thread get-thread-id
                        make-mutex mutex? mutex-name mutex-acquire mutex-release make-condition thread-condition?
                        condition-name condition-wait condition-signal condition-broadcast memory-order-acquire
                        memory-order-release virtual-register set-virtual-register! virtual-register-count)))
  (import (rnrs) (only (sickle internal core) mutex-acquire mutex-release thread? void))

  (define-syntax with-mutex
    (syntax-rules ()
      [(_ expression body1 body2 ...)
       (let ([mutex expression])
         (dynamic-wind (lambda () (mutex-acquire mutex))
                       (lambda () body1 body2 ...)
                       (lambda () (mutex-release mutex))))]))

  ;; A hint that .NET's collector has no use for.
  (define thread-preserve-ownership!
    (case-lambda
      [() (void)]
      [(thread) (unless (thread? thread) (assertion-violation 'thread-preserve-ownership! "not a thread" thread))])))
