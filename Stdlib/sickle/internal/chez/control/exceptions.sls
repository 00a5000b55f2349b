#!r6rs
;;; Warnings, and what becomes of an exception that no handler takes.
(library (sickle internal chez control exceptions)
  (export assert-unreachable base-exception-handler default-exception-handler debug-condition
          debugger-offer enter-debugger error-adviser last-raise remember-exception!
          (import (only (sickle internal core) warning warningf errorf assertion-violationf current-exception-state
                        create-exception-state)))
  (import (rnrs) (only (sickle internal control) make-parameter) (sickle internal chez control parameters)
          (only (sickle internal chez control conditions) report-condition)
          (only (sickle internal chez ports current) console-error-port console-output-port)
          (only (sickle internal chez system process) reset)
          (only (sickle internal core) interactive? $base-exception-handler $set-base-exception-handler!
                $at-prompt-parameter $debug-on-exception-parameter $debug-thrown $mere-warning?))

  (define (assert-unreachable)
    (assertion-violation 'assert-unreachable "unreachable code was reached"))

  (define debug-condition (make-thread-parameter #f))

  ;; (PAYLOAD CONTINUATION . THROWN) for the last exception that was kept, since not every payload knows these.
  (define last-raise (make-thread-parameter #f))

  ;; Keeps an exception for the debugger. A handler calls it before it leaves the continuation of the raise.
  (define (remember-exception! payload)
    (debug-condition payload)
    (call/cc (lambda (k) (last-raise (cons* payload k ($debug-thrown payload))))))

  ;; The debugger depends on this library, so debug-on-exception puts it here.
  (define enter-debugger (make-parameter #f))

  ;; Code that could not be read or expanded has not run, so it has no frames.
  (define (debugger-offer payload)
    (if (or (syntax-violation? payload) (lexical-violation? payload)) "" "Type (debug) to enter the debugger.\n"))

  ;; Gives the lines that follow a report at a terminal's prompt.
  (define error-adviser (make-parameter debugger-offer))

  (define (default-exception-handler payload)
    ;; A console that cannot be written to must not raise another exception for this handler.
    (guard (failure [(i/o-error? failure) (reset)])
      (flush-output-port (console-output-port))
      (report-condition payload (console-error-port))
      (newline (console-error-port))
      (flush-output-port (console-error-port)))
    (unless ($mere-warning? payload)
      (remember-exception! payload)
      (cond [(($debug-on-exception-parameter)) ((enter-debugger))]
            [(and (($at-prompt-parameter)) (interactive?))
             (put-string (console-error-port) ((error-adviser) payload))
             (flush-output-port (console-error-port))])
      (reset)))

  ;; While it has its first value the runtime does the job, so that the report has a backtrace and a host can catch it.
  (define base-exception-handler
    (case-lambda
      [() (or ($base-exception-handler) default-exception-handler)]
      [(handler)
       (require-procedure 'base-exception-handler handler)
       ($set-base-exception-handler! (and (not (eq? handler default-exception-handler)) handler))])))
