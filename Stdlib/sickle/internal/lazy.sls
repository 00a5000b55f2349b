#!r6rs
;;; Promises, for (rnrs r5rs) and (scheme lazy).
(library (sickle internal lazy)
  (export delay delay-force force make-promise promise?)
  (import (sickle internal core) (sickle internal derived) (sickle internal records))

  ;; By its state, the content of a promise is:
  ;;   forced   the value
  ;;   delayed  a thunk that returns the value
  ;;   chained  a thunk that returns another promise
  ;;   merged   the promise that has taken over its work
  (define-record-type (promise new-promise promise?)
    (fields (mutable state) (mutable content))
    (sealed #t)
    (opaque #t))

  (define-syntax delay
    (syntax-rules ()
      [(_ expression) (new-promise 'delayed (lambda () expression))]))

  (define-syntax delay-force
    (syntax-rules ()
      [(_ expression) (new-promise 'chained (lambda () expression))]))

  (define (make-promise value)
    (if (promise? value) value (new-promise 'forced value)))

  (define (force value)
    (if (promise? value) (force-promise value) value))

  (define (force-promise promise)
    (let ([content (promise-content promise)])
      (case (promise-state promise)
        [(forced) content]
        [(delayed) (settle! promise (content))]
        [(chained) (take-over! promise (content)) (force-promise promise)]
        [else (force-promise content)])))

  (define (forced? promise)
    (eq? (promise-state promise) 'forced))

  (define (representative promise)
    (if (eq? (promise-state promise) 'merged) (representative (promise-content promise)) promise))

  (define (update! promise state content)
    (promise-content-set! promise content)
    (promise-state-set! promise state))

  ;; The thunk may have forced its own promise, and then that first value stands.
  (define (settle! promise value)
    (let ([promise (representative promise)])
      (unless (forced? promise)
        (update! promise 'forced value))
      (promise-content promise)))

  ;; NEXT points back at PROMISE and not the other way, so the links of a long chain are garbage once passed.
  (define (take-over! promise next)
    (unless (promise? next)
      (assertion-violation 'delay-force "not a promise" next))
    (let ([promise (representative promise)] [next (representative next)])
      (unless (or (forced? promise) (eq? promise next))
        (update! promise (promise-state next) (promise-content next))
        (unless (forced? next)
          (update! next 'merged promise))))))
