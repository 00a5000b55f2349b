#!r6rs
;;; SRFI 16: procedures with a clause for each argument count.
(library (srfi :16)
  (export case-lambda)
  (import (rnrs control)))
