#!r6rs
;;; SRFI 8: binding the values of one expression.
(library (srfi :8)
  (export receive)
  (import (rnrs base))

  (define-syntax receive
    (syntax-rules ()
      [(_ formals expression body1 body2 ...) (let-values ([formals expression]) body1 body2 ...)])))
