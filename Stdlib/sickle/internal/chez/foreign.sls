#!r6rs
;;; The C interface: their part of (chezscheme).
(library (sickle internal chez foreign)
  (export)
  (import))
