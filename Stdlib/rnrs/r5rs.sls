#!r6rs
;;; R6RS Libraries, chapter 19.
(library (rnrs r5rs (6))
  (export delay exact->inexact force inexact->exact modulo null-environment quotient remainder
          scheme-report-environment)
  (import (sickle internal core) (sickle internal eval) (sickle internal lazy)))
