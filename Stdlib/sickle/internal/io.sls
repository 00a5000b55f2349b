#!r6rs
;;; The current ports, and the procedures that lend a port to another procedure and then close it.
(library (sickle internal io)
  (export current-input-port current-output-port current-error-port
          call-with-port call-with-input-file call-with-output-file with-input-from-file with-output-to-file
          r7rs:call-with-output-file r7rs:with-output-to-file)
  (import (sickle internal core) (sickle internal derived) (only (sickle internal control) parameterize))

  (define current-input-port ($current-input-parameter))
  (define current-output-port ($current-output-parameter))
  (define current-error-port ($current-error-parameter))

  ;; An escape leaves the port open, because the continuation may come back.
  (define (call-with-port port procedure)
    (unless (port? port) (assertion-violation 'call-with-port "not a port" port))
    (unless (procedure? procedure) (assertion-violation 'call-with-port "not a procedure" procedure))
    (call-with-values (lambda () (procedure port))
      (lambda results
        (close-port port)
        (apply values results))))

  ;; The arguments are checked first, so that a faulty call neither creates nor empties a file.
  (define (open-checked who open path procedure)
    (unless (string? path) (assertion-violation who "not a string" path))
    (unless (procedure? procedure) (assertion-violation who "not a procedure" procedure))
    (open path))

  (define (call-with-file who open path procedure)
    (call-with-port (open-checked who open path procedure) procedure))

  (define (with-file who open current-port path thunk)
    (call-with-port (open-checked who open path thunk)
      (lambda (port)
        (parameterize ([current-port port])
          (thunk)))))

  (define (call-with-input-file path procedure)
    (call-with-file 'call-with-input-file open-input-file path procedure))

  (define (call-with-output-file path procedure)
    (call-with-file 'call-with-output-file open-output-file path procedure))

  (define (r7rs:call-with-output-file path procedure)
    (call-with-file 'call-with-output-file r7rs:open-output-file path procedure))

  (define (with-input-from-file path thunk)
    (with-file 'with-input-from-file open-input-file current-input-port path thunk))

  (define (with-output-to-file path thunk)
    (with-file 'with-output-to-file open-output-file current-output-port path thunk))

  (define (r7rs:with-output-to-file path thunk)
    (with-file 'with-output-to-file r7rs:open-output-file current-output-port path thunk)))
