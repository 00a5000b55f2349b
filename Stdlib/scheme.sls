#!r6rs
;;; The older name of (chezscheme).
(library (scheme)
  (export (import (chezscheme)))
  (import))
