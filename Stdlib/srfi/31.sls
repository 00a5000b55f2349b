#!r6rs
;;; SRFI 31: a value that refers to itself. (chezscheme) has the same form.
(library (srfi :31)
  (export rec)
  (import (rnrs base))

  (define-syntax rec
    (syntax-rules ()
      [(_ (name . formals) body1 body2 ...) (rec name (lambda formals body1 body2 ...))]
      [(_ name expression) (letrec ([name expression]) name)])))
