#!r6rs
;;; SRFI 64: test suites.
(library (srfi :64)
  (export test-read-eval-string
          (import (sickle internal testing forms) (sickle internal testing reporting)
                  (except (sickle internal testing running) run-group run-test)
                  (except (sickle internal testing runners) check-runner count-result! runner-groups runner-groups!
                          runner-skips runner-skips! runner-failures runner-failures! runner-selection
                          runner-selection! runner-gates? runner-gates! runner-automatic? runner-automatic! make-group
                          group-name group-expected group-count group-count-set! group-skips group-failures)))
  (import (rnrs) (rnrs eval) (sickle internal arguments))

  (define (test-read-eval-string text)
    (let* ([port (open-string-input-port (check-argument 'test-read-eval-string string? text "a string"))]
           [datum (read port)])
      (when (or (eof-object? datum) (not (port-eof? port)))
        (assertion-violation 'test-read-eval-string "not exactly one datum" text))
      (eval datum (environment '(rnrs))))))
