#!r6rs
;;; Finding source and object files, and reading them whole.
(library (sickle internal chez system sources)
  (export source-directories with-source-path port-content file-content)
  (import (rnrs)
          (only (sickle internal core) $source-directories-parameter path-absolute? path-first)
          (sickle internal chez system arguments))

  (define source-directories ($source-directories-parameter))

  (define (here? folder) (member folder '("" ".")))

  (define (locate who name folders)
    (if (or (path-absolute? name) (member (path-first name) '("." "..")) (and (pair? folders) (for-all here? folders)))
        name
        (or (find file-exists? (map (lambda (folder) (if (here? folder) name (string-append folder "/" name))) folders))
            (raise (condition (make-assertion-violation) (make-i/o-file-does-not-exist-error name)
                              (if who (make-who-condition who) (condition))
                              (make-message-condition "not found in the source directories")
                              (make-irritants-condition (list name folders)))))))

  (define (with-source-path who name receiver)
    (insist 'with-source-path (lambda (who) (or (not who) (symbol? who) (string? who))) who "a symbol, a string or #f")
    (insist 'with-source-path procedure? receiver "a procedure")
    (receiver (locate who (insist (or who 'with-source-path) string? name "a string") (source-directories))))

  (define (port-content port)
    (let ([bytes (get-bytevector-all port)])
      (if (eof-object? bytes) (make-bytevector 0) bytes)))

  ;; A failure is reported for WHO, which the user called.
  (define (file-content who path)
    (insist who string? path "a string")
    (guard (failure [(i/o-error? failure)
                     (raise (apply condition (make-who-condition who)
                                   (remp who-condition? (simple-conditions failure))))])
      (call-with-port (open-file-input-port path) port-content))))
