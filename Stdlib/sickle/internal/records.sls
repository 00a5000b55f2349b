#!r6rs
;;; The syntactic record layers of R6RS and R7RS.
(library (sickle internal records)
  (export define-record-type r7rs:define-record-type record-type-descriptor record-constructor-descriptor
          fields mutable immutable parent protocol sealed opaque nongenerative parent-rtd)
  (import (sickle internal core) (sickle internal record-definitions) (sickle internal record-forms))

  (define-syntax define-record-type
    (lambda (form) (expand-record-type form)))

  (define-syntax r7rs:define-record-type
    (lambda (form) (expand-r7rs-record-type form)))

  (define-syntax record-type-descriptor
    (lambda (form)
      (syntax-case form ()
        [(_ name) (description-rtd (type-description form #'name))]
        [_ (syntax-violation #f "expected (record-type-descriptor record-name)" form)])))

  (define-syntax record-constructor-descriptor
    (lambda (form)
      (syntax-case form ()
        [(_ name) (description-rcd (type-description form #'name))]
        [_ (syntax-violation #f "expected (record-constructor-descriptor record-name)" form)]))))
