#!r6rs
;;; Syntax, modules, binding forms and source objects: their part of (chezscheme).
(library (sickle internal chez syntax)
  (export
    case syntax-rules)
  (import (rnrs)))
