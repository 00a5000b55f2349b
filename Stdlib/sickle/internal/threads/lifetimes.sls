#!r6rs
;;; Starting, ending and joining the threads of SRFI 18. Each is a thread of the operating system.
(library (sickle internal threads lifetimes)
  (export make-thread thread-name thread-specific thread-specific-set! thread-start! thread-sleep! thread-terminate!
          thread-join!)
  (import (rnrs) (sickle internal arguments) (sickle internal threads conditions) (sickle internal threads scheduling)
          (only (sickle internal core) $fork-stoppable-thread $stop-thread! $copy-parameter-bindings
                $restore-parameter-bindings! get-initial-thread))

  (define (check-thread who object)
    (check-argument who thread? object "a thread"))

  ;; The parameters are bound as where the thread was made, not as where it is started.
  (define-with-defaults (make-thread thunk) ([name #f])
    (check-argument 'make-thread procedure? thunk "a procedure")
    (let ([bindings ($copy-parameter-bindings)])
      (new-thread name (lambda () ($restore-parameter-bindings! bindings) (thunk)) #f)))

  (define (thread-name thread) (name-of-thread (check-thread 'thread-name thread)))
  (define (thread-specific thread) (specific-of-thread (check-thread 'thread-specific thread)))

  (define (thread-specific-set! thread value)
    (set-specific-of-thread! (check-thread 'thread-specific-set! thread) value))

  (define (thread-start! thread)
    (define (start! thunk)
      (thread-thunk-set! thread #f)
      (thread-native-set! thread ($fork-stoppable-thread (lambda () (run thread thunk))
                                                         (lambda () (atomically (end-terminated! thread)))))
      thread)
    (check-thread 'thread-start! thread)
    (or (atomically (and (thread-thunk thread) (start! (thread-thunk thread))))
        (assertion-violation 'thread-start! "the thread has already been started or terminated" thread)))

  (define (run thread thunk)
    ;; The starter holds the lock until it has recorded the native thread.
    (atomically (running-thread thread))
    (let ([outcome (guard (reason [else (lambda () (raise-uncaught reason))])
                     (let-values ([results (thunk)])
                       (lambda () (apply values results))))])
      (atomically (end! thread outcome))))

  (define (end-terminated! thread)
    (end! thread (lambda () (raise-terminated thread))))

  (define (end! thread outcome)
    (unless (thread-outcome thread)
      (thread-outcome-set! thread outcome)
      (thread-thunk-set! thread #f)
      (let-values ([(mutexes cleanups) (hashtable-entries (thread-cleanups thread))])
        (vector-for-each (lambda (abandon!) (abandon!)) cleanups))
      (wake-all! (thread-joiners thread))))

  ;; The victim's mutexes pass on only once it has stopped, so that it cannot run beside their next owner.
  (define (thread-terminate! thread)
    (check-thread 'thread-terminate! thread)
    (let ([native (atomically
                    (unless (thread-native thread) (end-terminated! thread))
                    (and (not (thread-outcome thread)) (thread-native thread)))])
      (cond [(not native) (if #f #f)]
            [(eq? native (get-initial-thread)) (exit)]
            [($stop-thread! native) (wait-for-end thread #f) (if #f #f)]
            [else (assertion-violation 'thread-terminate! "not a thread from make-thread" thread)])))

  (define (wait-for-end thread deadline)
    (wait-if (lambda (enqueue!) (unless (thread-outcome thread) (enqueue! (thread-joiners thread) #t))) deadline)
    (thread-outcome thread))

  (define thread-join!
    (case-lambda
      [(thread) (thread-join! thread #f)]
      [(thread timeout) (join thread timeout (lambda () (raise-join-timeout thread)))]
      [(thread timeout default) (join thread timeout (lambda () default))]))

  (define (join thread timeout on-timeout)
    (when (and (eq? (check-thread 'thread-join! thread) (current-thread)) (not timeout))
      (assertion-violation 'thread-join! "a thread cannot wait for itself" thread))
    ((or (wait-for-end thread (timeout->deadline 'thread-join! timeout)) on-timeout)))

  (define (thread-sleep! timeout)
    (unless timeout (assertion-violation 'thread-sleep! "not a time or a number of seconds" timeout))
    (let ([deadline (timeout->deadline 'thread-sleep! timeout)])
      (wait-if (lambda (enqueue!) (enqueue! (make-queue) #t)) deadline)
      (if #f #f))))
