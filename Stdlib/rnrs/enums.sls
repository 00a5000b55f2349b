#!r6rs
;;; R6RS Libraries, chapter 14: enumerations.
(library (rnrs enums (6))
  (export make-enumeration enum-set-universe enum-set-indexer enum-set-constructor enum-set->list enum-set-member?
          enum-set-subset? enum-set=? enum-set-union enum-set-intersection enum-set-difference enum-set-complement
          enum-set-projection define-enumeration)
  (import (sickle internal core) (sickle internal enums)))
