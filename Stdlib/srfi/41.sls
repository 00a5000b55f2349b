#!r6rs
;;; SRFI 41: streams.
(library (srfi :41)
  (export (import (srfi :41 streams primitive) (srfi :41 streams derived)))
  (import))
