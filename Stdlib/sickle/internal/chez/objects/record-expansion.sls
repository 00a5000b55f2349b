#!r6rs
;;; Expands define-record. The name is bound as that of any record type is (see record-definitions), with one more
;;; part: (NAME TYPE) or (NAME TYPE INIT) for every field, the inherited ones first. TYPE is #f for any object.
(library (sickle internal chez objects record-expansion)
  (export expand-record constructor predicate)
  (import (sickle internal core) (sickle internal derived) (sickle internal syntax)
          (only (sickle internal lists) exists filter map)
          (only (sickle internal chez syntax keywords) prefix)
          (only (sickle internal record-definitions) join-name))

  (define-auxiliary-keywords constructor predicate)

  (define (reject form part message)
    (syntax-violation #f message form part))

  ;; INIT is a list of the expression for the field's first value, or empty if the constructor takes that.
  (define (make-field name mutable? type init) (vector name mutable? type init))
  (define (field-name field) (vector-ref field 0))
  (define (field-mutable? field) (vector-ref field 1))
  (define (field-type field) (vector-ref field 2))
  (define (field-init field) (vector-ref field 3))

  (define (expand-record form)
    (define (expand name parent parts)
      (syntax-case parts ()
        [(taken) (expand name parent #'(taken () ()))]
        [(taken computed) (expand name parent #'(taken computed ()))]
        [((taken ...) ([computed init] ...) (option ...))
         (let ([fields (append (map (lambda (part) (parse-field form part '())) #'(taken ...))
                               (map (lambda (part init) (parse-field form part (list init)))
                                    #'(computed ...) #'(init ...)))])
           (check-distinct form (map field-name fields))
           (definitions form name parent fields (map (lambda (part) (parse-option form part)) #'(option ...))))]
        [_ (malformed)]))
    (define (malformed)
      (reject form #f "expected (define-record name [parent] (field ...) ([field init] ...) (option ...))"))
    (syntax-case form ()
      [(_ name parent . parts) (and (identifier? #'name) (identifier? #'parent)) (expand #'name #'parent #'parts)]
      [(_ name . parts) (identifier? #'name) (expand #'name #f #'parts)]
      [_ (malformed)]))

  (define (parse-field form field init)
    (define (class? part) (memq (syntax->datum part) '(mutable immutable)))
    (define (mutable? class) (eq? (syntax->datum class) 'mutable))
    (define (finish name mutable? type)
      (unless (identifier? name) (reject form name "expected an identifier"))
      (when (and type (not ($field-type? (syntax->datum type)))) (reject form type "not a field type"))
      (make-field name mutable? (and type (not (memq (syntax->datum type) '(ptr scheme-object))) type) init))
    (syntax-case field ()
      [(class type name) (class? #'class) (finish #'name (mutable? #'class) #'type)]
      [(class name) (class? #'class) (finish #'name (mutable? #'class) #f)]
      [(type name) (finish #'name #t #'type)]
      [(name) (finish #'name #t #f)]
      [_ (identifier? field) (finish field #t #f)]
      [_ (reject form field "expected a field: name or (class type name)")]))

  (define (parse-option form option)
    (syntax-case option (constructor predicate prefix)
      [(constructor name) (identifier? #'name) (cons 'constructor #'name)]
      [(predicate name) (identifier? #'name) (cons 'predicate #'name)]
      [(prefix text) (string? (syntax->datum #'text)) (cons 'prefix (syntax->datum #'text))]
      [_ (reject form option "expected (constructor name), (predicate name) or (prefix string)")]))

  (define (check-distinct form names)
    (when (pair? names)
      (when (exists (lambda (other) (bound-identifier=? other (car names))) (cdr names))
        (reject form (car names) "this field is named twice"))
      (check-distinct form (cdr names))))

  ;; Returns an expression for the parent's descriptor, and the entries for its fields.
  (define (inherit form parent)
    (syntax-case (and parent ($static-value parent)) ()
      [(_ rtd _ _ _ (entry ...)) (values #'rtd #'(entry ...))]
      [_ (if parent (reject form parent "not the name of a type made by define-record") (values #f '()))]))

  (define (definitions form name parent fields options)
    (define (option key default)
      (cond [(assq key options) => cdr] [else default]))
    (define (entry field)
      #`(#,(field-name field) #,(field-type field) #,@(field-init field)))
    (define (declaration field)
      #`(#,(if (field-mutable? field) #'mutable #'immutable) #,(or (field-type field) #'ptr) #,(field-name field)))
    (let*-values ([(parent-rtd inherited) (inherit form parent)]
                  [(entries) (append inherited (map entry fields))]
                  [(rtd) (join-name #'here name ":rtd")])
      #`(begin
          (define-syntax #,name
            ($static (record-type #,rtd (make-record-constructor-descriptor #,rtd #f #f) #f () #,entries)))
          (define #,rtd (make-record-type #,parent-rtd #,(uid-expression name) '#,(map declaration fields)))
          #,(constructor-definition (option 'constructor (join-name name "make-" name)) rtd entries)
          (define (#,(option 'predicate (join-name name name "?")) value)
            ($record-instance? value #,rtd #,(length entries)))
          #,@(field-definitions name (option 'prefix (string-append (symbol->string (syntax->datum name)) "-"))
                                rtd fields (length inherited) (length entries)))))

  ;; The form makes the same type each time that it runs, and so does every form with the same gensym for a name.
  (define (uid-expression name)
    (if (gensym? (syntax->datum name))
        #`'#,name
        #`($record-site-uid '#(#,name #,($next-record-site)))))

  (define (stored-value who type value)
    (if (syntax->datum type) #`($field-value '#,who '#,type #,value) value))

  ;; Each field is bound by its name in turn, for the inits that follow. A subtype may use a name again.
  (define (constructor-definition who rtd entries)
    (define (parameter entry variable)
      (syntax-case entry () [(_ _) variable] [_ #f]))
    (define (bindings entry variable)
      (syntax-case entry ()
        [(name _) (list #`[name #,variable])]
        [(name _ init) (list #'[name init] #`[#,variable name])]))
    (define (content entry variable)
      (syntax-case entry () [(_ type . _) (stored-value who #'type variable)]))
    (let ([variables (generate-temporaries entries)])
      #`(define (#,who #,@(filter values (map parameter entries variables)))
          (let* #,(apply append (map bindings entries variables))
            ($make-record #,rtd #,@(map content entries variables))))))

  (define (field-definitions name prefix rtd fields index size)
    (if (null? fields)
        '()
        (let* ([field (car fields)]
               [accessor (join-name name prefix (field-name field))]
               [mutator (join-name name "set-" prefix (field-name field) "!")])
          (append (list #`(define (#,accessor record) ($record-ref record #,rtd #,index #,size '#,accessor)))
                  (if (field-mutable? field)
                      (list #`(define (#,mutator record value)
                                ($record-set! record #,rtd #,index #,size '#,mutator
                                              #,(stored-value mutator (field-type field) #'value))))
                      '())
                  (field-definitions name prefix rtd (cdr fields) (+ index 1) size))))))
