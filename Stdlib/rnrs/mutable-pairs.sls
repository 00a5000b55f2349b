#!r6rs
;;; R6RS Libraries, chapter 17: mutable pairs.
(library (rnrs mutable-pairs (6))
  (export set-car! set-cdr!)
  (import (sickle internal core)))
