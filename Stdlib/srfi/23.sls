#!r6rs
;;; SRFI 23: reporting errors, as R7RS does.
(library (srfi :23)
  (export error)
  (import (scheme base)))
