#!r6rs
;;; Evaluation, compilation and the process: their part of (chezscheme).
(library (sickle internal chez system)
  (export
    command-line exit eval)
  (import (rnrs) (rnrs eval)))
