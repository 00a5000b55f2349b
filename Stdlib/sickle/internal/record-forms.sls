#!r6rs
;;; Checks the forms that define record and condition types, and turns each into a call of record-definitions.
(library (sickle internal record-forms)
  (export expand-record-type expand-r7rs-record-type expand-condition-type
          fields mutable immutable parent protocol sealed opaque nongenerative parent-rtd)
  (import (sickle internal core) (sickle internal derived) (sickle internal syntax)
          (only (sickle internal lists) map) (sickle internal record-definitions))

  (define-auxiliary-keywords fields mutable immutable parent protocol sealed opaque nongenerative parent-rtd)

  (define (reject form part message)
    (syntax-violation #f message form part))

  (define (checked-name form part)
    (if (identifier? part) part (reject form part "expected an identifier")))

  (define (expand-record-type form)
    (syntax-case form ()
      [(_ names clause ...)
       (let-values ([(name constructor predicate) (parse-names form #'names)])
         (let* ([options (parse-clauses form name #'(clause ...))]
                [own-fields (cond [(assq 'fields options) => cdr] [else '()])])
           (check-protocol form name options)
           (when (and (($require-nongenerative-clause)) (not (assq 'uid options)))
             (reject form name "a nongenerative clause is needed, because require-nongenerative-clause is true"))
           #`(begin
               #,@(record-definitions name own-fields
                                      `((constructor . ,constructor) (predicate . ,predicate) . ,options)))))]
      [_ (reject form #f "expected (define-record-type name clause ...)")]))

  (define (parse-names form names)
    (syntax-case names ()
      [(name constructor predicate)
       (values (checked-name form #'name) (checked-name form #'constructor) (checked-name form #'predicate))]
      [_ (identifier? names) (values names (join-name names "make-" names) (join-name names names "?"))]
      [_ (reject form names "expected a name or (name constructor predicate)")]))

  (define (parse-clauses form name clauses)
    (let next ([clauses clauses] [options '()])
      (if (null? clauses)
          options
          (let ([entry (parse-clause form name (car clauses))])
            (when (assq (car entry) options)
              (reject form (car clauses)
                      (if (eq? (car entry) 'parent)
                          "a record type has at most one parent or parent-rtd clause"
                          "a record type has at most one clause of each kind")))
            (next (cdr clauses) (cons entry options))))))

  ;; Returns an entry for the options of record-definitions.
  (define (parse-clause form name clause)
    (define (flag? part) (boolean? (syntax->datum part)))
    (syntax-case clause (fields parent protocol sealed opaque nongenerative parent-rtd)
      [(fields field ...) (cons 'fields (map (lambda (part) (parse-field form name part)) #'(field ...)))]
      [(parent type) (cons 'parent (type-description form #'type))]
      [(parent-rtd rtd rcd) (cons 'parent (run-time-description #'rtd #'rcd))]
      [(protocol #f) (cons 'protocol #f)]
      [(protocol expression) (cons 'protocol #'expression)]
      [(sealed flag) (flag? #'flag) (cons 'sealed (syntax->datum #'flag))]
      [(opaque flag) (flag? #'flag) (cons 'opaque (syntax->datum #'flag))]
      [(nongenerative) (cons 'uid #`($record-site-uid '#(#,name #,($next-record-site))))]
      [(nongenerative #f) (cons 'uid #f)]
      [(nongenerative uid) (identifier? #'uid) (cons 'uid #''uid)]
      [(fields . _) (reject form clause "expected (fields field ...)")]
      [(parent . _) (reject form clause "expected (parent record-name)")]
      [(parent-rtd . _) (reject form clause "expected (parent-rtd type-descriptor constructor-descriptor)")]
      [(protocol . _) (reject form clause "expected (protocol expression)")]
      [(sealed . _) (reject form clause "expected (sealed #t) or (sealed #f)")]
      [(opaque . _) (reject form clause "expected (opaque #t) or (opaque #f)")]
      [(nongenerative . _) (reject form clause "expected (nongenerative) or (nongenerative identifier)")]
      [(_ . _)
       (reject form clause "expected a fields, parent, protocol, sealed, opaque, nongenerative or parent-rtd clause")]
      [_ (reject form clause "expected a clause; for the R7RS form, import define-record-type from (scheme base)")]))

  (define (parse-field form type-name field)
    (define (checked part) (checked-name form part))
    (define (accessor-for name) (join-name type-name type-name "-" (checked name)))
    (define (mutator-for name) (join-name type-name type-name "-" (checked name) "-set!"))
    (syntax-case field (mutable immutable)
      [(immutable name) (make-field #'name #f (accessor-for #'name) #f)]
      [(immutable name accessor) (make-field (checked #'name) #f (checked #'accessor) #f)]
      [(mutable name) (make-field #'name #t (accessor-for #'name) (mutator-for #'name))]
      [(mutable name accessor mutator) (make-field (checked #'name) #t (checked #'accessor) (checked #'mutator))]
      [(immutable . _) (reject form field "expected (immutable name) or (immutable name accessor)")]
      [(mutable . _) (reject form field "expected (mutable name) or (mutable name accessor mutator)")]
      [_ (identifier? field) (make-field field #f (accessor-for field) #f)]
      [_ (reject form field "expected a field: name, (immutable name ...) or (mutable name ...)")]))

  (define (check-protocol form name options)
    (let ([inherited (assq 'parent options)] [own (assq 'protocol options)])
      (when (and inherited (description-has-protocol? (cdr inherited)) (not (and own (cdr own))))
        (reject form name "this type needs a protocol, because its parent has one"))))

  (define (expand-condition-type form)
    (define (parse-condition-field field)
      (syntax-case field ()
        [(name accessor) (make-field (checked-name form #'name) #f (checked-name form #'accessor) #f)]
        [_ (reject form field "expected a field: (name accessor)")]))
    (syntax-case form ()
      [(_ name supertype constructor predicate field ...)
       (let ([options `((condition . #t)
                        (parent . ,(type-description form #'supertype))
                        (constructor . ,(checked-name form #'constructor))
                        (predicate . ,(checked-name form #'predicate)))])
         (check-protocol form #'name options)
         #`(begin
             #,@(record-definitions (checked-name form #'name) (map parse-condition-field #'(field ...)) options)))]
      [_ (reject form #f "expected (define-condition-type name supertype constructor predicate field ...)")]))

  ;; Beyond R7RS, and as in most systems, the constructor may be a bare name or #f, and the predicate #f.
  (define (expand-r7rs-record-type form)
    (syntax-case form ()
      [(_ name constructor predicate field ...)
       (let* ([type-name (checked-name form #'name)]
              [own-fields (map (lambda (part) (parse-r7rs-field form part)) #'(field ...))]
              [names (check-distinct form (map field-name own-fields))]
              [signature (parse-r7rs-constructor form #'constructor names)]
              [options `((predicate . ,(and (syntax->datum #'predicate) (checked-name form #'predicate)))
                         (own-constructor . ,(and signature (car signature)))
                         (anonymous . ,(and signature (bound-identifier=? (car signature) type-name))))])
         #`(begin
             #,@(record-definitions type-name own-fields options)
             #,@(if signature (list (r7rs-constructor type-name signature names)) '())))]
      [_ (reject form #f "expected (define-record-type name (constructor field ...) predicate field ...)")]))

  (define (parse-r7rs-field form field)
    (define (checked part) (checked-name form part))
    (syntax-case field ()
      [(name) (make-field (checked #'name) #f #f #f)]
      [(name accessor) (make-field (checked #'name) #f (checked #'accessor) #f)]
      [(name accessor mutator) (make-field (checked #'name) #t (checked #'accessor) (checked #'mutator))]
      [_ (identifier? field) (make-field field #f #f #f)]
      [_ (reject form field "expected a field: (name accessor) or (name accessor modifier)")]))

  ;; Returns the list of the constructor's name and parameters, or #f.
  (define (parse-r7rs-constructor form constructor names)
    (define (checked-parameter part)
      (if (among? (checked-name form part) names) part (reject form part "not a field of this record type")))
    (syntax-case constructor ()
      [#f #f]
      [(name parameter ...)
       (cons (checked-name form #'name) (check-distinct form (map checked-parameter #'(parameter ...))))]
      [_ (identifier? constructor) (cons constructor names)]
      [_ (reject form constructor "expected (constructor field ...)")]))

  ;; A field that the constructor does not take starts as #f.
  (define (r7rs-constructor type-name signature names)
    #`(define #,signature
        ($make-record #,(rtd-variable type-name)
                      #,@(map (lambda (name) (and (among? name (cdr signature)) name)) names))))

  (define (among? name names)
    (and (pair? names) (or (bound-identifier=? name (car names)) (among? name (cdr names)))))

  (define (check-distinct form names)
    (do ([rest names (cdr rest)])
        [(null? rest) names]
      (when (among? (car rest) (cdr rest))
        (reject form (car rest) "this field is named twice")))))
