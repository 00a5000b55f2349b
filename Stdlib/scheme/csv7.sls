#!r6rs
;;; Chez Scheme's other name for (chezscheme csv7).
(library (scheme csv7)
  (export (import (chezscheme csv7)))
  (import))
