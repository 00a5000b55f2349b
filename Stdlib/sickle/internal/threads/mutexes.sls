#!r6rs
;;; The mutexes and condition variables of SRFI 18. Unlike (chezscheme)'s, a mutex is not recursive, any thread may
;;; unlock it, and it knows when its owner has ended.
(library (sickle internal threads mutexes)
  (export make-mutex mutex? mutex-name mutex-specific mutex-specific-set! mutex-state mutex-lock! mutex-unlock!
          make-condition-variable condition-variable? condition-variable-name condition-variable-specific
          condition-variable-specific-set! condition-variable-signal! condition-variable-broadcast!)
  (import (rnrs) (sickle internal arguments) (sickle internal threads conditions) (sickle internal threads scheduling))

  ;; STATE is the owner or not-owned while it is locked, and otherwise abandoned or not-abandoned.
  (define-record-type mutex
    (fields name (mutable specific) (mutable state) waiters)
    (protocol (lambda (new) (case-lambda [() (make-mutex #f)] [(name) (new name #f 'not-abandoned (make-queue))])))
    (sealed #t)
    (opaque #t))

  (define-record-type condition-variable
    (fields name (mutable specific) waiters)
    (protocol (lambda (new) (case-lambda [() (make-condition-variable #f)] [(name) (new name #f (make-queue))])))
    (sealed #t)
    (opaque #t))

  (define (locked? mutex)
    (not (memq (mutex-state mutex) '(abandoned not-abandoned))))

  (define-with-defaults (mutex-lock! mutex) ([timeout #f] [owner (current-thread)])
    (define abandoned? #f)
    (define (take!)
      (set! abandoned? (eq? (mutex-state mutex) 'abandoned))
      (cond [(not owner) (mutex-state-set! mutex 'not-owned)]
            [(thread-outcome owner) (mutex-state-set! mutex 'abandoned)]
            [else
             (mutex-state-set! mutex owner)
             (hashtable-set! (thread-cleanups owner) mutex (lambda () (release! mutex 'abandoned)))]))
    (check-argument 'mutex-lock! mutex? mutex "a mutex")
    (when owner (check-argument 'mutex-lock! thread? owner "a thread or #f"))
    (and (wait-if (lambda (enqueue!) (if (locked? mutex) (enqueue! (mutex-waiters mutex) take!) (take!)))
                  (timeout->deadline 'mutex-lock! timeout))
         (or (not abandoned?) (raise-abandoned-mutex mutex))))

  ;; The mutex passes straight to the thread that has waited longest.
  (define (release! mutex state)
    (when (thread? (mutex-state mutex))
      (hashtable-delete! (thread-cleanups (mutex-state mutex)) mutex))
    (mutex-state-set! mutex state)
    (let offer ()
      (let ([take! (and (not (locked? mutex)) (wake-first! (mutex-waiters mutex)))])
        (when take! (take!) (offer)))))

  (define (waiters who variable)
    (condition-variable-waiters (check-argument who condition-variable? variable "a condition variable")))

  (define-with-defaults (mutex-unlock! mutex) ([variable #f] [timeout #f])
    (check-argument 'mutex-unlock! mutex? mutex "a mutex")
    (let ([queue (and variable (waiters 'mutex-unlock! variable))])
      (wait-if (lambda (enqueue!)
                 (when queue (enqueue! queue #t))
                 (release! mutex 'not-abandoned))
               (timeout->deadline 'mutex-unlock! timeout))))

  (define (condition-variable-signal! variable)
    (let ([queue (waiters 'condition-variable-signal! variable)])
      (atomically (wake-first! queue) (if #f #f))))

  (define (condition-variable-broadcast! variable)
    (let ([queue (waiters 'condition-variable-broadcast! variable)])
      (atomically (wake-all! queue)))))
