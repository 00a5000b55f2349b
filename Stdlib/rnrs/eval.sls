#!r6rs
;;; R6RS Libraries, chapter 16.
(library (rnrs eval (6))
  (export environment eval)
  (import (sickle internal eval)))
