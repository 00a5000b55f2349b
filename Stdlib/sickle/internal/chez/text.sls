#!r6rs
;;; Formatting, printing and reading: their part of (chezscheme).
(library (sickle internal chez text)
  (export format printf fprintf)
  (import (sickle internal core)))
