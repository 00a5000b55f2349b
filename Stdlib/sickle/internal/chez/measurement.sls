#!r6rs
;;; Times, dates, statistics, profiling and tracing: their part of (chezscheme).
(library (sickle internal chez measurement)
  (export
    (import (sickle internal chez measurement times)))
  (import))
