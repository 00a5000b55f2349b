#!r6rs
;;; Procedures that do next to nothing, so that timing a call measures the way in from C#.
(library (timing trivial)
  (export increment typed-increment sum-of-five)
  (import (rnrs base) (sickle clr))

  (define (increment n) (+ n 1))

  (define-clr-signature (typed-increment long) long)
  (define (typed-increment n) (+ n 1))

  (define (sum-of-five a b c d e) (+ a b c d e)))
