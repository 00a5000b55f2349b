#!r6rs
;;; Checking and defaulting the arguments of procedures that are written in Scheme.
(library (sickle internal arguments)
  (export check-argument check-range define-with-defaults exact-integer? index?)
  (import (rnrs) (only (sickle internal core) exact-integer?))

  ;; (check-argument 'car pair? x "a pair") is X, or raises "not a pair".
  (define-syntax check-argument
    (syntax-rules ()
      [(_ who acceptable? expression description)
       (let ([value expression])
         (if (acceptable? value) value (wrong-argument who description value)))]))

  (define (wrong-argument who description value)
    (assertion-violation who (string-append "not " description) value))

  (define (index? object)
    (and (fixnum? object) (fx>=? object 0)))

  ;; START and END must mark out a part of SEQUENCE, whose length is SIZE.
  (define (check-range who sequence size start end)
    (unless (and (index? start) (index? end) (fx<=? start end size))
      (assertion-violation who "invalid start and end" start end sequence)))

  ;; (define-with-defaults (f a) ([b 0] [c (+ a b)]) body ...) defines F to take one, two or three arguments.
  (define-syntax define-with-defaults
    (syntax-rules ()
      [(_ (name required ...) (optional ...) body ...)
       (define name (with-defaults name () (required ...) (optional ...) body ...))]))

  (define-syntax with-defaults
    (syntax-rules ()
      [(_ name (clause ...) (given ...) () body ...)
       (case-lambda clause ... [(given ...) body ...])]
      [(_ name (clause ...) (given ...) ([next default] more ...) body ...)
       (with-defaults name (clause ... [(given ...) (name given ... default)]) (given ... next) (more ...)
         body ...)])))
