#!r6rs
;;; SRFI 0: feature-based conditional expansion.
(library (srfi :0)
  (export cond-expand)
  (import (only (scheme base) cond-expand)))
