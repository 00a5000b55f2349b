#!r6rs
;;; SRFI 28: basic format strings. (chezscheme)'s format has these directives among its own.
(library (srfi :28)
  (export format)
  (import (sickle internal core)))
