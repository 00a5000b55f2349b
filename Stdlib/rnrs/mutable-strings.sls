#!r6rs
;;; R6RS Libraries, chapter 18: mutable strings.
(library (rnrs mutable-strings (6))
  (export string-set! string-fill!)
  (import (sickle internal core)))
