#!r6rs
;;; Engines: computations that run for a number of ticks. The thread's running engine is a pair of the timer's handler
;;; and the continuation of the engine's call, which takes a procedure of the complete and expire procedures.
(library (sickle internal chez control engines)
  (export make-engine engine-block engine-return)
  (import (rnrs) (only (sickle internal chez control parameters) require-procedure)
          (only (sickle internal core) $running-engine $set-running-engine! $set-timer!))

  ;; The timer's primitive is used where a call would cost the engine a tick.
  (define-syntax stop-timer!
    (syntax-rules () [(_) ($set-timer! 0 engine-block)]))

  (define-syntax start-timer!
    (syntax-rules () [(_ ticks) ($set-timer! ticks engine-block)]))

  ;; RESUME takes the ticks, and does not return.
  (define (engine-from resume)
    (define (engine ticks complete expire)
      (unless (and (fixnum? ticks) (fx>=? ticks 0))
        (assertion-violation 'engine "not a valid number of ticks" ticks))
      (require-procedure 'engine complete)
      (require-procedure 'engine expire)
      (when ($running-engine)
        (assertion-violation 'engine "cannot run inside another engine"))
      (if (fxzero? ticks)
          (expire engine)
          ((call/cc (lambda (caller)
                      (stop-timer!)
                      ($set-running-engine! (cons engine-block caller))
                      (resume ticks)))
           complete expire)))
    engine)

  (define (leave who action)
    (let ([engine ($running-engine)])
      (unless engine
        (assertion-violation who "no engine is running"))
      ($set-running-engine! #f)
      ((cdr engine) action)))

  (define (finish who ticks results)
    (leave who (lambda (complete expire) (apply complete ticks results))))

  ;; An engine may be resumed from anywhere, so what it does not handle goes to the handlers of its present caller.
  (define (raise-in-caller payload)
    (let* ([ticks (fxmax 1 (stop-timer!))]
           [results (call/cc
                      (lambda (resume)
                        (leave 'engine
                               (lambda (complete expire)
                                 (let-values ([results (raise-continuable payload)])
                                   ((engine-from (lambda (ticks) (resume results))) ticks complete expire))))))])
      (start-timer! ticks)
      (apply values results)))

  (define (make-engine thunk)
    (require-procedure 'make-engine thunk)
    (engine-from
      (lambda (ticks)
        (with-exception-handler
          (lambda (payload) (if ($running-engine) (raise-in-caller payload) (raise-continuable payload)))
          (lambda ()
            (start-timer! ticks)
            (let-values ([results (thunk)])
              (finish 'engine (stop-timer!) results)))))))

  (define (engine-block)
    (when ($running-engine) (stop-timer!))
    (start-timer!
      (call/cc (lambda (resume) (leave 'engine-block (lambda (complete expire) (expire (engine-from resume))))))))

  (define (engine-return . results)
    (finish 'engine-return (and ($running-engine) (stop-timer!)) results)))
