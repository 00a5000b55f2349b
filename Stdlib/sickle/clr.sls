#!r6rs
;;; .NET from Scheme.
(library (sickle clr)
  (export)
  (import))
