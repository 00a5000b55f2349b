#!r6rs
;;; The process: its command line, its ways out, and what it runs on.
(library (sickle internal chez system process)
  (export command-line command-line-arguments exit exit-handler abort abort-handler reset reset-handler
          getenv putenv get-process-id machine-type interactive? threaded? petite?
          scheme-version scheme-version-number scheme-pre-release get-registry put-registry! remove-registry!
          r6rs:command-line r6rs:exit)
  (import (rename (rnrs) (command-line r6rs:command-line) (exit r6rs:exit))
          (only (sickle internal core) $set-command-line! $sickle-version emergency-exit getenv putenv get-process-id
                machine-type interactive? get-registry put-registry! remove-registry!)
          (sickle internal chez system arguments))

  ;; There is one for the whole process, which R6RS's procedure reads too.
  (define command-line
    (case-lambda
      [() (r6rs:command-line)]
      [(words) ($set-command-line! (insist 'command-line list-of-strings? words "a list of strings"))]))

  (define command-line-arguments
    (let ([words (command-line)])
      (checked-parameter 'command-line-arguments (if (pair? words) (cdr words) '())
                         list-of-strings? "a list of strings")))

  (define failure 255)

  (define exit-handler
    (procedure-parameter 'exit-handler (lambda outcomes (r6rs:exit (or (null? outcomes) (car outcomes))))))

  (define abort-handler
    (procedure-parameter
      'abort-handler
      (case-lambda
        [() (emergency-exit failure)]
        [(outcome) (emergency-exit (if (or (fixnum? outcome) (eq? outcome (if #f #f))) outcome failure))])))

  ;; Outside a cafe there is nowhere to go back to.
  (define reset-handler (procedure-parameter 'reset-handler (lambda () (r6rs:exit failure))))

  (define (exit . outcomes)
    (apply (exit-handler) outcomes))

  (define abort
    (case-lambda
      [() ((abort-handler))]
      [(outcome) ((abort-handler) outcome)]))

  (define (reset) ((reset-handler)))

  (define (threaded?) #t)

  (define (petite?) #f)

  ;; Programs test this to learn what (chezscheme) holds, so it is the version of Chez Scheme that it follows.
  (define (scheme-version-number) (values 10 0 0))

  (define (scheme-pre-release) #f)

  (define scheme-version
    (case-lambda
      [() (string-append "Sickle Version " ($sickle-version))]
      [(show-pre-release?) (scheme-version)])))
