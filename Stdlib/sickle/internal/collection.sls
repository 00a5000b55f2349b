#!r6rs
;;; Collecting on demand, and what runs after a collection. Every collection that is asked for is a full one.
(library (sickle internal collection)
  (export collect collect-notify collect-rendezvous collect-request-handler post-gc-hooks)
  (import (rnrs base) (rnrs control) (only (rnrs lists) for-all) (only (rnrs io simple) display)
          (only (sickle internal core) $collect $on-collect-request! $require-list $require-procedure void)
          (only (sickle internal control) make-parameter parameterize)
          (only (sickle internal chez objects census) compute-size-increments)
          (only (sickle internal chez objects generations) collect-maximum-generation generation-number))

  ;; True in a collect-request handler, which runs at a moment that the program did not choose.
  (define requested? (make-parameter #f))

  (define notify? #f)
  (define hooks '())

  (define (default-handler) (collect))
  (define handler default-handler)

  (define (run-hooks)
    (for-each (lambda (hook) (hook)) hooks))

  (define (collect-all)
    (when notify? (display "\n[collecting every generation..."))
    ($collect (requested?))
    (when notify? (display "done]\n"))
    (run-hooks)
    (void))

  (define (check-generations collected least-target most-target)
    (let ([from (generation-number 'collect collected)]
          [least (generation-number 'collect least-target)]
          [most (generation-number 'collect most-target)])
      (when (eq? collected 'static)
        (assertion-violation 'collect "the static generation cannot be collected" collected))
      (unless (<= from most (+ from 1))
        (assertion-violation 'collect "the target must be the collected generation or the next" most-target collected))
      (unless (<= least most)
        (assertion-violation 'collect "the least target is older than the greatest" least-target most-target))))

  (define collect
    (case-lambda
      [() (collect-all)]
      [(collected) (collect collected collected collected)]
      [(collected target) (collect collected target target)]
      [(collected least-target most-target) (collect collected least-target most-target #f)]
      [(collected least-target most-target objects)
       (check-generations collected least-target most-target)
       (when objects ($require-list 'collect objects))
       (collect-all)
       (if objects (compute-size-increments objects (collect-maximum-generation)) (void))]))

  (define (collect-rendezvous)
    (parameterize ([requested? #t]) (handler))
    (void))

  ;; .NET collects by itself, so a request needs an answer from here only if the program could tell.
  (define (watch-if-needed!)
    ($on-collect-request! (and (or notify? (pair? hooks) (not (eq? handler default-handler))) collect-rendezvous)))

  (define collect-request-handler
    (case-lambda
      [() handler]
      [(thunk)
       ($require-procedure 'collect-request-handler thunk)
       (set! handler thunk)
       (watch-if-needed!)]))

  (define collect-notify
    (case-lambda
      [() notify?]
      [(flag)
       (set! notify? (and flag #t))
       (watch-if-needed!)]))

  ;; The thunks to call after each collection.
  (define post-gc-hooks
    (case-lambda
      [() hooks]
      [(thunks)
       (unless (and (list? thunks) (for-all procedure? thunks))
         (assertion-violation 'post-gc-hooks "not a list of procedures" thunks))
       (set! hooks thunks)
       (watch-if-needed!)])))
