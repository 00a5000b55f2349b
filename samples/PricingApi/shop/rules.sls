#!r6rs
;;; A small notation for business rules.
(library (shop rules)
  (export define-rules)
  (import (rnrs))

  ;; Defines a procedure that returns the name and the value of the first rule whose test holds.
  (define-syntax define-rules
    (syntax-rules ()
      [(_ (name parameter ...) [label test value] ...)
       (define (name parameter ...)
         (cond [test (values label value)] ...))])))
