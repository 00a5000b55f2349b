#!r6rs
;;; The record procedures of Chez Scheme 7, some of whose names R6RS took for other things.
(library (chezscheme csv7)
  (export (rename (csv7:record-field-accessible? record-field-accessible?)
                  (csv7:record-field-accessor record-field-accessor)
                  (csv7:record-field-mutable? record-field-mutable?)
                  (csv7:record-field-mutator record-field-mutator)
                  (csv7:record-type-descriptor record-type-descriptor)
                  (csv7:record-type-field-decls record-type-field-decls)
                  (csv7:record-type-field-names record-type-field-names)
                  (csv7:record-type-name record-type-name)
                  (csv7:record-type-symbol record-type-symbol)))
  (import (sickle internal chez objects record-fields)))
