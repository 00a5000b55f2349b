#!r6rs
;;; SRFI 35: conditions. They are R6RS conditions, and their types are record-type descriptors.
(library (srfi :35)
  (export make-condition-type (rename ($condition-type? condition-type?)) make-condition condition?
          condition-has-type? condition-ref make-compound-condition extract-condition define-condition-type condition
          &condition &message message-condition? condition-message &serious serious-condition? &error error?)
  (import (rename (except (rnrs) define-condition-type) (condition compound)) (sickle internal arguments)
          (only (sickle internal core) $condition-type? $condition-has?))

  (define (check-type who object) (check-argument who $condition-type? object "a condition type"))
  (define (check-condition who object) (check-argument who condition? object "a condition"))

  ;; A field is a pair of its name and the type that declares it. Inherited ones come first.
  (define (fields-of type)
    (if type
        (append (fields-of (record-type-parent type))
                (map (lambda (name) (cons name type)) (vector->list (record-type-field-names type))))
        '()))

  (define (field-ref simple field)
    (let* ([names (vector->list (record-type-field-names (cdr field)))]
           [position (- (length names) (length (memq (car field) names)))])
      ((record-accessor (cdr field) position) simple)))

  (define (build type value-of)
    (apply (record-constructor (make-record-constructor-descriptor type #f #f)) (map value-of (fields-of type))))

  (define (make-condition-type name parent field-names)
    (check-argument 'make-condition-type symbol? name "a symbol")
    (fold-left (lambda (taken field-name)
                 (when (memq (check-argument 'make-condition-type symbol? field-name "a symbol") taken)
                   (assertion-violation 'make-condition-type "the type already has this field" field-name))
                 (cons field-name taken))
               (map car (fields-of (check-type 'make-condition-type parent)))
               (check-argument 'make-condition-type list? field-names "a list"))
    (make-record-type-descriptor name parent #f #f #f
                                 (list->vector (map (lambda (name) (list 'immutable name)) field-names))))

  (define (make-condition type . names-and-values)
    (let pair-up ([rest names-and-values] [settings '()])
      (cond [(null? rest) (car (build-all 'make-condition (list (cons type settings))))]
            [(null? (cdr rest)) (assertion-violation 'make-condition "no value follows the field" (car rest))]
            [else (pair-up (cddr rest) (cons (cons (car rest) (cadr rest)) settings))])))

  ;; Each clause is (type (name . value) ...). It may leave a field to another clause whose type inherits it too.
  (define (build-all who clauses)
    (define (resolve clause)
      (let ([fields (fields-of (check-type who (car clause)))])
        (map (lambda (setting)
               (cons (or (assq (car setting) fields) (assertion-violation who "no such field" (car setting)))
                     (cdr setting)))
             (cdr clause))))
    (let* ([settings (map resolve clauses)] [shared (apply append settings)])
      (map (lambda (clause own)
             (build (car clause)
                    (lambda (field)
                      (cdr (or (assoc field own)
                               (assoc field shared)
                               (assertion-violation who "no value is given for the field" (car field)))))))
           clauses
           settings)))

  (define-syntax condition
    (syntax-rules ()
      [(_ (type (field value) ...) ...)
       (apply compound (build-all 'condition (list (list type (cons 'field value) ...) ...)))]))

  (define (make-compound-condition first . others)
    (apply compound (map (lambda (part) (check-condition 'make-compound-condition part)) (cons first others))))

  (define (condition-has-type? object type)
    ($condition-has? (check-condition 'condition-has-type? object) (check-type 'condition-has-type? type)))

  (define (condition-ref object name)
    (let search ([parts (simple-conditions (check-condition 'condition-ref object))])
      (cond [(null? parts) (assertion-violation 'condition-ref "the condition has no such field" name object)]
            [(assq name (fields-of (record-rtd (car parts)))) => (lambda (field) (field-ref (car parts) field))]
            [else (search (cdr parts))])))

  (define (component who object type)
    (or (find (lambda (part) ($condition-has? part type)) (simple-conditions (check-condition who object)))
        (assertion-violation who "the condition does not have this type" object type)))

  (define (extract-condition object type)
    (let ([part (component 'extract-condition object (check-type 'extract-condition type))])
      (build type (lambda (field) (field-ref part field)))))

  (define-syntax define-condition-type
    (syntax-rules ()
      [(_ name supertype predicate (field accessor) ...)
       (begin
         (define name (make-condition-type 'name supertype '(field ...)))
         (define (predicate object) ($condition-has? object name))
         (define (accessor object) (field-ref (component 'accessor object name) (cons 'field name)))
         ...)])))
