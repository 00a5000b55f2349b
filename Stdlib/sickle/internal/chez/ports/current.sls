#!r6rs
;;; The current and console ports, and lending a string port to a thunk.
(library (sickle internal chez ports current)
  (export current-input-port current-output-port current-error-port
          console-input-port console-output-port console-error-port with-input-from-string with-output-to-string)
  (import (sickle internal core) (sickle internal derived) (only (sickle internal control) make-parameter parameterize))

  (define (input-checker who)
    (lambda (port)
      (unless (and (textual-port? port) (input-port? port)) (assertion-violation who "not a textual input port" port))
      port))

  (define (output-checker who)
    (lambda (port)
      (unless (and (textual-port? port) (output-port? port)) (assertion-violation who "not a textual output port" port))
      port))

  ;; These share their values with the standard parameters, to which R7RS may also give binary ports.
  (define current-input-port ($parameter-view ($current-input-parameter) (input-checker 'current-input-port)))
  (define current-output-port ($parameter-view ($current-output-parameter) (output-checker 'current-output-port)))
  (define current-error-port ($parameter-view ($current-error-parameter) (output-checker 'current-error-port)))

  (define console-input-port (make-parameter ($standard-textual-port 0) (input-checker 'console-input-port)))
  (define console-output-port (make-parameter ($standard-textual-port 1) (output-checker 'console-output-port)))
  (define console-error-port (make-parameter ($standard-textual-port 2) (output-checker 'console-error-port)))

  (define (with-input-from-string text thunk)
    (unless (string? text) (assertion-violation 'with-input-from-string "not a string" text))
    (unless (procedure? thunk) (assertion-violation 'with-input-from-string "not a procedure" thunk))
    (parameterize ([($current-input-parameter) (open-input-string text)])
      (thunk)))

  (define (with-output-to-string thunk)
    (unless (procedure? thunk) (assertion-violation 'with-output-to-string "not a procedure" thunk))
    (let ([port (open-output-string)])
      (parameterize ([($current-output-parameter) port])
        (thunk))
      ($take-output-string port))))
