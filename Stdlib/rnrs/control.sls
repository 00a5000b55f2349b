#!r6rs
;;; R6RS Libraries, chapter 5.
(library (rnrs control (6))
  (export case-lambda do unless when)
  (import (sickle internal core) (sickle internal derived)))
