#!r6rs
;;; Continuations, engines, interrupts, threads and exceptions: their part of (chezscheme).
(library (sickle internal chez control)
  (export
    dynamic-wind make-parameter parameterize)
  (import (rnrs) (only (sickle internal control) make-parameter parameterize)))
