#!r6rs
;;; Chez Scheme's procedural records from before R6RS. A field is a name, or a position among all the fields.
(library (sickle internal chez objects record-fields)
  (export (rename (chez:record-constructor record-constructor) (chez:record? record?)
                  ($constructor-descriptor? record-constructor-descriptor?))
          make-record-type record-instance? record-type-symbol
          (rename (record-field-accessible? csv7:record-field-accessible?)
                  (record-field-accessor csv7:record-field-accessor)
                  (chez:record-field-mutable? csv7:record-field-mutable?)
                  (record-field-mutator csv7:record-field-mutator)
                  (record-rtd csv7:record-type-descriptor)
                  (record-type-field-decls csv7:record-type-field-decls)
                  (chez:record-type-field-names csv7:record-type-field-names)
                  (chez:record-type-name csv7:record-type-name)
                  (record-type-symbol csv7:record-type-symbol)))
  (import (sickle internal core)
          (sickle internal derived) (only (sickle internal lists) caddr map) (sickle internal record-procedures))

  (define (chez:record-constructor descriptor)
    (if (record-type-descriptor? descriptor) (plain-constructor descriptor) (record-constructor descriptor)))

  (define (declaration type position)
    (list-ref (record-type-field-decls type) position))

  (define (procedure-name prefix type position suffix)
    (string->symbol (string-append prefix (symbol->string (record-type-name type))
                                   "-" (symbol->string (caddr (declaration type position))) suffix)))

  (define (record-field-accessible? type field)
    ($record-field-position 'record-field-accessible? type field)
    #t)

  (define (chez:record-field-mutable? type field)
    (eq? (car (declaration type ($record-field-position 'record-field-mutable? type field))) 'mutable))

  (define (record-field-accessor type field)
    (let* ([position ($record-field-position 'record-field-accessor type field)]
           [who (procedure-name "" type position "")]
           [size ($record-type-size type)])
      (lambda (record) ($record-ref record type position size who))))

  (define (record-field-mutator type field)
    (let ([position ($record-field-position 'record-field-mutator type field)])
      (unless (chez:record-field-mutable? type position)
        (assertion-violation 'record-field-mutator "the field is immutable" field type))
      (mutator-at (procedure-name "set-" type position "!") type position)))

  (define (chez:record-type-field-names type)
    (unless (record-type-descriptor? type)
      (assertion-violation 'record-type-field-names "not a record-type descriptor" type))
    (map caddr (record-type-field-decls type)))

  (define (chez:record-type-name type)
    (symbol->string (record-type-name type))))
