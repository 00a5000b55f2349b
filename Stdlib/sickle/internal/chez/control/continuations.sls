#!r6rs
;;; Continuation marks, and winding in a critical section.
(library (sickle internal chez control continuations)
  (export (rename (call/cc call/1cc)) call-in-continuation dynamic-wind with-continuation-mark continuation-marks?
          current-continuation-marks continuation-next-marks continuation-marks-first continuation-marks->list
          continuation-marks->iterator call-with-immediate-continuation-mark)
  (import (rename (rnrs) (dynamic-wind r6rs:dynamic-wind))
          (only (sickle internal chez control parameters) require-procedure)
          (only (sickle internal core) call-in-continuation continuation-marks? current-continuation-marks
                continuation-next-marks continuation-marks-first continuation-marks->list
                call-with-immediate-continuation-mark disable-interrupts enable-interrupts $call-with-mark $next-marks
                $call-winder $push-winder! $pop-winder!))

  (define-syntax with-continuation-mark
    (syntax-rules ()
      [(_ key value body) ($call-with-mark key value (lambda () body))]))

  (define continuation-marks->iterator
    (case-lambda
      [(marks keys) (continuation-marks->iterator marks keys #f)]
      [(marks keys fallback)
       (unless (continuation-marks? marks)
         (assertion-violation 'continuation-marks->iterator "not a continuation mark sequence" marks))
       (unless (vector? keys)
         (assertion-violation 'continuation-marks->iterator "not a vector" keys))
       (let ([keys (vector-map values keys)])
         (let iterator ([marks marks])
           (lambda ()
             (let-values ([(found rest) ($next-marks marks keys fallback)])
               (values found (iterator rest))))))]))

  (define dynamic-wind
    (case-lambda
      [(before thunk after) (r6rs:dynamic-wind before thunk after)]
      [(critical? before thunk after) ((if critical? critical-wind r6rs:dynamic-wind) before thunk after)]))

  (define (critical-wind before thunk after)
    (define (uninterrupted winder)
      (lambda () (disable-interrupts) (winder) (enable-interrupts)))
    (for-each (lambda (argument) (require-procedure 'dynamic-wind argument)) (list before thunk after))
    (disable-interrupts)
    ($call-winder before)
    ($push-winder! (uninterrupted before) (uninterrupted after))
    (enable-interrupts)
    (let ([results (thunk)])
      (disable-interrupts)
      ($pop-winder!)
      ($call-winder after)
      (enable-interrupts)
      results)))
