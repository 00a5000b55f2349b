#!r6rs
;;; Reading one token at a time.
(library (sickle internal chez text tokens)
  (export read-token)
  (import (rnrs) (only (sickle internal core) $read-token source-file-descriptor?))

  (define (check-port port)
    (unless (and (input-port? port) (textual-port? port))
      (assertion-violation 'read-token "not a textual input port" port)))

  ;; ORIGIN is the position of the port's next character, or #f if that is not known.
  (define (read-from port origin)
    (let-values ([(type value start end) (apply values ($read-token port))])
      (values type value (and origin (+ origin start)) (and origin (+ origin end)))))

  (define read-token
    (case-lambda
      [() (read-token (current-input-port))]
      [(port)
       (check-port port)
       (let ([position (and (port-has-port-position? port) (port-position port))])
         (read-from port (and (fixnum? position) position)))]
      [(port file position)
       (check-port port)
       (unless (source-file-descriptor? file)
         (assertion-violation 'read-token "not a source-file descriptor" file))
       (unless (and (fixnum? position) (>= position 0))
         (assertion-violation 'read-token "not a file position" position))
       (read-from port position)])))
