#!r6rs
;;; Chez Scheme's record definitions from before R6RS.
(library (sickle internal chez objects define-record)
  (export define-record (rename (record-type-descriptor type-descriptor)) constructor predicate)
  (import (sickle internal core) (sickle internal chez objects record-expansion)
          (only (sickle internal records) record-type-descriptor))

  (define-syntax define-record
    (lambda (form) (expand-record form))))
