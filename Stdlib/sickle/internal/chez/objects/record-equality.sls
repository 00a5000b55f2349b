#!r6rs
;;; Equality and hash procedures for record types. Runtime/Records/RecordEquality.cs calls them.
(library (sickle internal chez objects record-equality)
  (export record-type-equal-procedure record-type-hash-procedure record-equal-procedure record-hash-procedure
          default-record-equal-procedure default-record-hash-procedure)
  (import (sickle internal core) (sickle internal derived) (sickle internal hashtables))

  ;; How many objects a comparison visits before it starts to look out for cycles.
  (define unrecorded-steps 64)

  (define (compare-records left right)
    (define steps 0)
    (define assumed #f)

    ;; Two objects that are met again are taken as equal, unless COMPARE has found otherwise.
    (define (assuming a b compare)
      (set! steps (+ steps 1))
      (cond [(< steps unrecorded-steps) (compare)]
            [else
             (unless assumed (set! assumed (make-eq-hashtable)))
             (let ([partners (hashtable-cell assumed a '())])
               (or (and (memq b (cdr partners)) #t)
                   (begin
                     (set-cdr! partners (cons b (cdr partners)))
                     (or (compare) (begin (set-cdr! partners (remq b (cdr partners))) #f)))))]))

    (define (same-elements? a b index)
      (or (= index (vector-length a))
          (and (same? (vector-ref a index) (vector-ref b index)) (same-elements? a b (+ index 1)))))

    (define (same? a b)
      (cond [(eq? a b) #t]
            [(pair? a)
             (and (pair? b) (assuming a b (lambda () (and (same? (car a) (car b)) (same? (cdr a) (cdr b))))))]
            [(vector? a)
             (and (vector? b)
                  (= (vector-length a) (vector-length b))
                  (assuming a b (lambda () (same-elements? a b 0))))]
            [(box? a) (and (box? b) (assuming a b (lambda () (same? (unbox a) (unbox b)))))]
            [($record-comparison a b) => (lambda (compare) (assuming a b (lambda () (and (compare a b same?) #t))))]
            [else (equal? a b)]))

    (same? left right))

  ;; Until this has run, equal? and equal-hash do not look at records.
  (define (checked who procedure)
    (when procedure
      (unless (procedure? procedure) (assertion-violation who "not a procedure or #f" procedure))
      ($use-record-equality! compare-records default-record-equal-procedure default-record-hash-procedure))
    procedure)

  (define default-record-equal-procedure
    ($make-thread-parameter #f (lambda (procedure) (checked 'default-record-equal-procedure procedure))))

  (define default-record-hash-procedure
    ($make-thread-parameter #f (lambda (procedure) (checked 'default-record-hash-procedure procedure))))

  (define-syntax define-type-procedure
    (syntax-rules ()
      [(_ who slot)
       (define who
         (case-lambda
           [(type) (slot (checked-type 'who type))]
           [(type procedure) (slot (checked-type 'who type) (checked 'who procedure))]))]))

  (define (checked-type who type)
    (if (record-type-descriptor? type) type (assertion-violation who "not a record-type descriptor" type)))

  (define-type-procedure record-type-equal-procedure $record-type-equal-procedure)
  (define-type-procedure record-type-hash-procedure $record-type-hash-procedure))
