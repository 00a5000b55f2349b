#!r6rs
;;; Warnings, breaks, and what becomes of an exception that no handler takes.
(library (sickle internal chez control exceptions)
  (export assert-unreachable base-exception-handler default-exception-handler debug-condition debug-on-exception
          break break-handler
          (import (only (sickle internal core) warning warningf errorf assertion-violationf current-exception-state
                        create-exception-state)))
  (import (rnrs) (only (sickle internal control) make-parameter) (sickle internal chez control parameters)
          (only (sickle internal chez control conditions) display-condition)
          (only (sickle internal chez ports current) console-error-port console-output-port)
          (only (sickle internal chez system process) reset)
          (only (sickle internal core) format fprintf void $base-exception-handler $set-base-exception-handler!
                $mere-warning?))

  (define (assert-unreachable)
    (assertion-violation 'assert-unreachable "unreachable code was reached"))

  (define debug-condition (make-thread-parameter #f))
  (define debug-on-exception (make-parameter #f (lambda (value) (and value #t))))

  (define (default-exception-handler payload)
    ;; A console that cannot be written to must not raise another exception for this handler.
    (guard (failure [(i/o-error? failure) (reset)])
      (flush-output-port (console-output-port))
      (display-condition payload (console-error-port))
      (newline (console-error-port))
      (flush-output-port (console-error-port)))
    (unless ($mere-warning? payload)
      (debug-condition payload)
      (reset)))

  ;; While it has its first value the runtime does the job, so that the report has a backtrace and a host can catch it.
  (define base-exception-handler
    (case-lambda
      [() (or ($base-exception-handler) default-exception-handler)]
      [(handler)
       (require-procedure 'base-exception-handler handler)
       ($set-base-exception-handler! (and (not (eq? handler default-exception-handler)) handler))]))

  (define announce-break
    (case-lambda
      [() (void)]
      [(who) (fprintf (console-output-port) "Break~@[ in ~a~].~%" who)]
      [(who message . irritants)
       (fprintf (console-output-port) "Break~@[ in ~a~]: ~a.~%" who (apply format message irritants))]))

  (define break-handler (make-handler-parameter 'break-handler announce-break))

  (define (break . arguments)
    (apply (break-handler) arguments)))
