#!r6rs
;;; Syntax, modules, binding forms and source objects: their part of (chezscheme).
(library (sickle internal chez syntax)
  (export
    (import
      (sickle internal chez syntax keywords)
      (sickle internal chez syntax forms)
      (sickle internal chez syntax transformers)
      (sickle internal chez syntax compatibility)
      (sickle internal chez syntax annotations)
      (sickle internal chez syntax source-tables)
      (only (sickle internal derived) define-values)
      (prefix (only (rnrs) case syntax-rules) r6rs:)))
  (import))
