#!r6rs
;;; SRFI 111: boxes, which are those of (chezscheme).
(library (srfi :111)
  (export box box? unbox set-box!)
  (import (sickle internal core)))
