#!r6rs
;;; SRFI 11: binding multiple values.
(library (srfi :11)
  (export let-values let*-values)
  (import (rnrs base)))
