#!r6rs
;;; The procedures of the procedural record layer that return procedures.
(library (sickle internal record-procedures)
  (export record-constructor record-predicate record-accessor record-mutator default-protocol
          plain-constructor mutator-at)
  (import (sickle internal core) (sickle internal derived))

  (define (record-predicate type)
    (unless (record-type-descriptor? type)
      (assertion-violation 'record-predicate "not a record-type descriptor" type))
    (let ([size ($record-type-size type)])
      (lambda (value) ($record-instance? value type size))))

  (define (record-accessor type field)
    (let* ([who ($record-accessor-name 'record-accessor type field)]
           [index ($record-field-index type field)]
           [size ($record-type-size type)])
      (lambda (record) ($record-ref record type index size who))))

  (define (record-mutator type field)
    (let* ([accessor ($record-accessor-name 'record-mutator type field)]
           [who (string->symbol (string-append (symbol->string accessor) "-set!"))]
           [index ($record-field-index type field)])
      (unless (record-field-mutable? type field)
        (assertion-violation 'record-mutator "the field is immutable" (vector-ref (record-type-field-names type) field)
                             type))
      (mutator-at who type index)))

  ;; INDEX counts from the root type's first field.
  (define (mutator-at who type index)
    (let ([size ($record-type-size type)] [field-type ($record-field-type type index)])
      (if field-type
          (lambda (record value) ($record-set! record type index size who ($field-value who field-type value)))
          (lambda (record value) ($record-set! record type index size who value)))))

  (define (record-constructor descriptor)
    (unless ($constructor-descriptor? descriptor)
      (assertion-violation 'record-constructor "not a record-constructor descriptor" descriptor))
    (apply-protocols descriptor (plain-constructor ($constructor-descriptor-type descriptor))))

  ;; Takes every field, the inherited ones first.
  (define (plain-constructor type)
    (define-syntax taking
      (syntax-rules ()
        [(_ field ...)
         (case-lambda
           [(field ...) ($make-record type field ...)]
           [fields (apply $make-record type fields)])]))
    (case (if ($record-has-typed-fields? type) 'typed ($record-type-size type))
      [(typed) (lambda fields (apply $make-checked-record (record-type-name type) type fields))]
      [(1) (taking a)]
      [(2) (taking a b)]
      [(3) (taking a b c)]
      [(4) (taking a b c d)]
      [(5) (taking a b c d e)]
      [(6) (taking a b c d e f)]
      [else (taking)]))

  ;; The constructor that DESCRIPTOR (#f for the default) describes. It ends by passing every field of the descriptor's
  ;; type to FINISH, which may add those of a subtype.
  (define (apply-protocols descriptor finish)
    (let ([protocol (and descriptor ($constructor-descriptor-protocol descriptor))])
      (cond [(not protocol) finish]
            [(record-type-parent ($constructor-descriptor-type descriptor)) (protocol (parent-stage descriptor finish))]
            [else (protocol finish)])))

  ;; What a subtype's protocol receives: it takes the parent's arguments, and then the subtype's own fields.
  (define (parent-stage descriptor finish)
    (let* ([type ($constructor-descriptor-type descriptor)]
           [parent (record-type-parent type)]
           [inherited-count ($record-type-size parent)]
           [own-count (- ($record-type-size type) inherited-count)])
      (lambda arguments
        (lambda own
          ($check-field-count type own-count own)
          (apply (apply-protocols ($constructor-descriptor-parent descriptor)
                                  (lambda inherited
                                    ($check-field-count parent inherited-count inherited)
                                    (apply finish (append inherited own))))
                 arguments)))))

  ;; A protocol that does what no protocol does, for a protocol clause whose value turns out to be #f.
  (define (default-protocol type)
    (let ([parent (record-type-parent type)])
      (lambda (new)
        (if parent
            (lambda fields
              ($check-field-count type ($record-type-size type) fields)
              (let split ([count ($record-type-size parent)] [inherited '()] [own fields])
                (if (eqv? count 0)
                    (apply (apply new (reverse inherited)) own)
                    (split (- count 1) (cons (car own) inherited) (cdr own)))))
            new)))))
