#!r6rs
;;; The parts of (rnrs io ports) that need syntax, enumerations or closures.
(library (sickle internal io-ports)
  (export file-options buffer-mode eol-style error-handling-mode
          open-file-input-port open-file-output-port open-file-input/output-port
          open-bytevector-output-port open-string-output-port
          call-with-bytevector-output-port call-with-string-output-port)
  (import (sickle internal core) (sickle internal derived) (only (sickle internal enums) define-enumeration))

  (define-enumeration file-option
    (no-create no-fail no-truncate compressed replace exclusive append perm-set-user-id perm-set-group-id perm-sticky
     perm-no-user-read perm-no-user-write perm-user-execute perm-no-group-read perm-no-group-write perm-group-execute
     perm-no-other-read perm-no-other-write perm-other-execute)
    file-options)
  (define-enumeration buffer-mode (none line block) buffer-modes)
  (define-enumeration eol-style (none lf cr crlf nel crnel ls) eol-styles)
  (define-enumeration error-handling-mode (ignore raise replace) error-handling-modes)

  (define-syntax define-file-opener
    (syntax-rules ()
      [(_ name reads? writes?)
       (define name
         (case-lambda
           [(path) ($open-file 'name reads? writes? path '() 'block #f)]
           [(path options) (name path options 'block #f)]
           [(path options mode) (name path options mode #f)]
           [(path options mode transcoder)
            (unless (enum-set? options) (assertion-violation 'name "not a set of file options" options))
            ($open-file 'name reads? writes? path (enum-set->list options) mode transcoder)]))]))

  (define-file-opener open-file-input-port #t #f)
  (define-file-opener open-file-output-port #f #t)
  (define-file-opener open-file-input/output-port #t #t)

  (define open-bytevector-output-port
    (case-lambda
      [() (open-bytevector-output-port #f)]
      [(transcoder)
       (let ([port ($open-bytevector-output 'open-bytevector-output-port transcoder)])
         (values port (lambda () ($take-output-bytevector port))))]))

  (define (open-string-output-port)
    (let ([port (open-output-string)])
      (values port (lambda () ($take-output-string port)))))

  (define (fill-and-close who port procedure)
    (unless (procedure? procedure) (assertion-violation who "not a procedure" procedure))
    (procedure port)
    (close-port port)
    port)

  (define call-with-bytevector-output-port
    (case-lambda
      [(procedure) (call-with-bytevector-output-port procedure #f)]
      [(procedure transcoder)
       (let ([who 'call-with-bytevector-output-port])
         ($take-output-bytevector (fill-and-close who ($open-bytevector-output who transcoder) procedure)))]))

  (define (call-with-string-output-port procedure)
    ($take-output-string (fill-and-close 'call-with-string-output-port (open-output-string) procedure))))
