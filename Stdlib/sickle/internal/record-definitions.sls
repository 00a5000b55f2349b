#!r6rs
;;; Writes the definitions that a record or condition type expands to. Transformers call this; programs do not.
;;;
;;; A type's name is bound statically to its description, (record-type RTD RCD NAMES STAGES):
;;;   RTD, RCD  expressions for its record-type and constructor descriptors
;;;   NAMES     the names of all its fields, inherited ones first, or #f if a parent-rtd clause hides some
;;;   STAGES    (PROTOCOL ARITY INHERITED) for each type in the chain that has a protocol, this type first: a variable,
;;;             how many arguments the constructor takes (#f if unknown), and the parent's size (#f for a root)
;;; define-record adds a part of its own at the end. A condition type adds the word `condition`, which tells the
;;; expander that the name is also an expression for RTD, as SRFI 35 needs.
(library (sickle internal record-definitions)
  (export record-definitions make-field field-name type-description run-time-description description-rtd
          description-rcd description-has-protocol? rtd-variable join-name)
  (import (sickle internal core) (sickle internal derived) (sickle internal syntax)
          (only (sickle internal lists) map) (sickle internal record-procedures))

  ;; ACCESSOR and MUTATOR are identifiers or #f.
  (define (make-field name mutable? accessor mutator) (vector name mutable? accessor mutator))
  (define (field-name field) (vector-ref field 0))
  (define (field-mutable? field) (vector-ref field 1))
  (define (field-accessor field) (vector-ref field 2))
  (define (field-mutator field) (vector-ref field 3))

  (define (make-description rtd rcd names stages) (vector rtd rcd names stages))
  (define (description-rtd description) (vector-ref description 0))
  (define (description-rcd description) (vector-ref description 1))
  (define (description-names description) (vector-ref description 2))
  (define (description-stages description) (vector-ref description 3))
  (define (description-has-protocol? description) (pair? (description-stages description)))

  (define (run-time-description rtd rcd) (make-description rtd rcd #f '()))

  ;; The description of the type that NAME, a part of FORM, is bound to.
  (define (type-description form name)
    (syntax-case (and (identifier? name) ($static-value name)) ()
      [(tag rtd rcd names (stage ...) . _)
       (eq? (syntax->datum #'tag) 'record-type)
       (make-description #'rtd #'rcd (syntax->datum #'names) #'(stage ...))]
      [_ (syntax-violation #f "not the name of a record type" form name)]))

  ;; An identifier in the scope of CONTEXT, spelled as the PARTS, which are strings and identifiers.
  (define (join-name context . parts)
    (define (spelling part)
      (if (string? part) part (symbol->string (syntax->datum part))))
    (datum->syntax context (string->symbol (apply string-append (map spelling parts)))))

  ;; These belong to the macro, so the program cannot see them.
  (define (hidden-variable name role) (join-name #'here name role))
  (define (rtd-variable name) (hidden-variable name ":rtd"))

  (define (option options key)
    (let ([entry (assq key options)])
      (and entry (cdr entry))))

  ;; The list of definitions for the type NAME, which adds FIELDS. OPTIONS is an association list:
  ;;   constructor, predicate  identifiers
  ;;   own-constructor         the name of a constructor that the caller defines
  ;;   parent                  a description
  ;;   protocol, uid           expressions
  ;;   sealed, opaque          booleans
  ;;   condition               true if the predicate and accessors also take compound conditions
  ;;   built-in                an expression for a descriptor that the runtime already has
  ;;   anonymous               true if NAME is to stay unbound
  (define (record-definitions name fields options)
    (let ([type (describe name fields options)])
      (append (if (option options 'anonymous) '() (list (name-definition name type options)))
              (if (or (option options 'built-in) (option options 'condition))
                  '()
                  (list (class-definition name fields options)))
              (if (option options 'built-in) '() (list (rtd-definition name fields options)))
              (predicate-definitions type options)
              (field-definitions type fields options)
              (if (option options 'built-in) '() (descriptor-definitions name type options))
              (constructor-definitions name type options))))

  (define (describe name fields options)
    (let* ([parent (option options 'parent)]
           [protocol (option options 'protocol)]
           [built-in (option options 'built-in)]
           [inherited (if parent (description-names parent) '())]
           [stages (if parent (description-stages parent) '())])
      (make-description
        (or built-in (rtd-variable name))
        (if built-in #`(make-record-constructor-descriptor #,built-in #f #f) (hidden-variable name ":rcd"))
        (and inherited (append inherited (map (lambda (field) (syntax->datum (field-name field))) fields)))
        (if protocol
            (cons (list (hidden-variable name ":protocol")
                        (protocol-arity protocol)
                        (and parent inherited (length inherited)))
                  stages)
            stages))))

  (define (protocol-arity protocol)
    (syntax-case protocol (lambda)
      [(lambda (new) (head (argument ...) . body))
       (and (identifier? #'head)
            (identifier? #'new)
            (free-identifier=? #'head #'lambda)
            (not (bound-identifier=? #'head #'new)))
       (length #'(argument ...))]
      [_ #f]))

  (define (name-definition name type options)
    #`(define-syntax #,name
        ($static (record-type #,(description-rtd type)
                              #,(description-rcd type)
                              #,(datum->syntax name (description-names type))
                              #,(description-stages type)
                              #,@(if (or (option options 'condition) (option options 'built-in)) #'(condition) '())))))

  ;; The compiler makes the type's C# class from this, in Compiler/Core/Facade/Planning/RecordDeclaration.cs.
  (define (class-definition name fields options)
    (define (field-entry field) (list (field-name field) (field-accessor field) (field-mutator field)))
    (let ([parent (option options 'parent)])
      #`(define-syntax #,(hidden-variable name ":class")
          ($static (record-class #,name
                                 #,(rtd-variable name)
                                 #,(and parent (identifier? (description-rtd parent)) (description-rtd parent))
                                 #,(or (option options 'constructor) (option options 'own-constructor))
                                 #,(option options 'predicate)
                                 #,@(map field-entry fields))))))

  (define (rtd-definition name fields options)
    (define (specifier field)
      (list (if (field-mutable? field) #'mutable #'immutable) (field-name field)))
    (let* ([parent (option options 'parent)]
           [parent-rtd (and parent (description-rtd parent))])
      #`(define #,(rtd-variable name)
          (make-record-type-descriptor
            '#,name
            #,(if (option options 'condition)
                  #`($require-condition-type 'define-condition-type #,parent-rtd)
                  parent-rtd)
            #,(option options 'uid)
            #,(option options 'sealed)
            #,(option options 'opaque)
            '#,(list->vector (map specifier fields))))))

  (define (size-expression type)
    (let ([names (description-names type)])
      (if names (length names) #`($record-type-size #,(description-rtd type)))))

  (define (predicate-definitions type options)
    (let ([predicate (option options 'predicate)] [rtd (description-rtd type)])
      (cond [(not predicate) '()]
            [(option options 'condition) (list #`(define (#,predicate value) ($condition-has? value #,rtd)))]
            [else (list #`(define (#,predicate value) ($record-instance? value #,rtd #,(size-expression type))))])))

  (define (field-definitions type fields options)
    (let* ([rtd (description-rtd type)]
           [size (size-expression type)]
           [offset (and (description-names type) (- size (length fields)))])
      (define (accessor-definition name index)
        (let ([record (if (option options 'condition) #`($condition-component record #,rtd '#,name) #'record)])
          #`(define (#,name record) ($record-ref #,record #,rtd #,index #,size '#,name))))
      (define (mutator-definition name index)
        #`(define (#,name record value) ($record-set! record #,rtd #,index #,size '#,name value)))
      (let next ([fields fields] [position 0])
        (if (null? fields)
            '()
            (let ([index (if offset (+ offset position) #`($record-field-index #,rtd #,position))]
                  [accessor (field-accessor (car fields))]
                  [mutator (field-mutator (car fields))])
              (append (if accessor (list (accessor-definition accessor index)) '())
                      (if mutator (list (mutator-definition mutator index)) '())
                      (next (cdr fields) (+ position 1))))))))

  (define (descriptor-definitions name type options)
    (let* ([parent (option options 'parent)]
           [protocol (option options 'protocol)]
           [variable (and protocol (hidden-variable name ":protocol"))]
           [rtd (description-rtd type)])
      (append (if protocol (list #`(define #,variable #,(protocol-expression protocol rtd))) '())
              (list #`(define #,(description-rcd type)
                        (make-record-constructor-descriptor #,rtd #,(and parent (description-rcd parent))
                                                            #,variable))))))

  ;; A lambda stays bare, so that the compiler can see through it.
  (define (protocol-expression protocol rtd)
    (syntax-case protocol (lambda)
      [(lambda . _) protocol]
      [_ #`(or #,protocol (default-protocol #,rtd))]))

  (define (constructor-definitions name type options)
    (let ([constructor (option options 'constructor)])
      (if constructor (list #`(define #,constructor #,(constructor-expression name type))) '())))

  (define (constructor-expression name type)
    (define (finish fields) #`($make-record #,(description-rtd type) #,@fields))
    (let ([names (description-names type)])
      (cond [(not names) #`(record-constructor #,(description-rcd type))]
            [(or (description-has-protocol? type) (has-duplicate? names))
             (staged-constructor (description-stages type) (length names) finish)]
            [else
             ;; The parameters show in debuggers and in C#, so they take the fields' names.
             (let ([parameters (map (lambda (field) (datum->syntax name field)) names)])
               #`(lambda #,parameters #,(finish parameters)))])))

  (define (has-duplicate? symbols)
    (and (pair? symbols) (or (memq (car symbols) (cdr symbols)) (has-duplicate? (cdr symbols)))))

  (define (fresh-variables count)
    (generate-temporaries (vector->list (make-vector count 'field))))

  ;; The constructor for a type of SIZE fields with these STAGES. FINISH takes the variables that hold the fields and
  ;; returns the expression that makes the record, which may be of a subtype.
  (define (staged-constructor stages size finish)
    (syntax-case stages ()
      [() (let ([fields (fresh-variables size)]) #`(lambda #,fields #,(finish fields)))]
      [((protocol _ #f)) #`(protocol #,(staged-constructor '() size finish))]
      [((protocol _ inherited-count) . outer)
       (let* ([count (syntax->datum #'inherited-count)]
              [own (fresh-variables (- size count))]
              [parent (staged-constructor #'outer count (lambda (inherited) (finish (append inherited own))))]
              [arity (syntax-case #'outer () [() count] [((_ arity _) . _) (syntax->datum #'arity)])])
         #`(protocol #,(parent-stage parent arity own)))]))

  ;; What a subtype's protocol receives: it takes the arguments for the constructor PARENT, and then the OWN fields.
  (define (parent-stage parent arity own)
    (with-syntax ([(field ...) own])
      (if arity
          (with-syntax ([(argument ...) (fresh-variables arity)])
            #`(lambda (argument ...) (lambda (field ...) (#,parent argument ...))))
          #`(let ([parent-for (lambda (field ...) #,parent)])
              (case-lambda
                [() (lambda (field ...) ((parent-for field ...)))]
                [(a) (lambda (field ...) ((parent-for field ...) a))]
                [(a b) (lambda (field ...) ((parent-for field ...) a b))]
                [(a b c) (lambda (field ...) ((parent-for field ...) a b c))]
                [(a b c d) (lambda (field ...) ((parent-for field ...) a b c d))]
                [arguments (lambda (field ...) (apply (parent-for field ...) arguments))]))))))
