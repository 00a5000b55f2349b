#!r6rs
;;; Procedures that work on a part of a string or a vector, given by optional start and end arguments.
(library (sickle internal optional-ranges)
  (export define-on-string define-on-vector)
  (import (rnrs) (sickle internal arguments) (only (sickle internal core) $require-string $require-vector))

  ;; (define-on-string (f a text) ([b 0]) (text start end) body ...) defines (f a text [b start end]). The body runs
  ;; once TEXT, START and END have been checked. The list of other optional arguments may be left out.
  (define-syntax define-on-string
    (syntax-rules ()
      [(_ . definition) (define-ranged $require-string . definition)]))

  (define-syntax define-on-vector
    (syntax-rules ()
      [(_ . definition) (define-ranged $require-vector . definition)]))

  (define-syntax define-ranged
    (syntax-rules ()
      [(_ measure (name required ...) ([optional default] ...) (sequence start end) body ...)
       (define-with-defaults (name required ...) ([optional default] ... [start 0] [end (measure 'name sequence)])
         (check-range 'name sequence (measure 'name sequence) start end)
         (let () body ...))]
      [(_ measure header range body ...) (define-ranged measure header () range body ...)])))
