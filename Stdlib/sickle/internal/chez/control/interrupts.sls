#!r6rs
;;; The timer, signals, and the ways to hold interrupts off.
(library (sickle internal chez control interrupts)
  (export disable-interrupts enable-interrupts with-interrupts-disabled
          (rename (with-interrupts-disabled critical-section))
          set-timer timer-interrupt-handler keyboard-interrupt-handler register-signal-handler)
  (import (rnrs) (sickle internal chez control parameters)
          (only (sickle internal core) disable-interrupts enable-interrupts $set-timer! $running-engine $on-signal!
                $on-keyboard-interrupt!))

  (define-syntax with-interrupts-disabled
    (syntax-rules ()
      [(_ body1 body2 ...) (dynamic-wind disable-interrupts (lambda () body1 body2 ...) enable-interrupts)]))

  (define timer-interrupt-handler
    (make-handler-parameter 'timer-interrupt-handler
      (lambda () (assertion-violation 'timer-interrupt "the timer expired, and timer-interrupt-handler is not set"))))

  ;; A running engine is a pair that starts with its own handler.
  (define (timer-expired)
    (let ([engine ($running-engine)])
      ((if engine (car engine) (timer-interrupt-handler)))))

  (define (set-timer ticks)
    (unless (and (fixnum? ticks) (fx>=? ticks 0))
      (assertion-violation 'set-timer "not a nonnegative fixnum" ticks))
    ($set-timer! ticks timer-expired))

  ;; The status is the one that shells report for a process that Ctrl+C has ended.
  (define (exit-interrupted) (exit 130))

  (define keyboard-handler (make-handler-parameter 'keyboard-interrupt-handler exit-interrupted))

  ;; Ctrl+C is caught only while there is a handler, so that otherwise it also stops a program that is blocked.
  (define keyboard-interrupt-handler
    (case-lambda
      [() (keyboard-handler)]
      [(handler)
       (keyboard-handler handler)
       ($on-keyboard-interrupt! (and (not (eq? handler exit-interrupted)) handler))]))

  (define (register-signal-handler signal handler)
    (unless (and (fixnum? signal) (fx<? 0 signal 128))
      (assertion-violation 'register-signal-handler "not a signal number" signal))
    (require-procedure 'register-signal-handler handler)
    ($on-signal! signal (lambda () (handler signal)))))
