#!r6rs
;;; Weak tables, cells, the procedures for eq and symbol tables alone, and the names from before R6RS.
(library (sickle internal chez objects hashtables)
  (export make-weak-eq-hashtable make-weak-eqv-hashtable make-weak-hashtable
          make-ephemeron-eq-hashtable make-ephemeron-eqv-hashtable make-ephemeron-hashtable
          hashtable-weak? hashtable-ephemeron? hashtable-cell hashtable-ref-cell hashtable-cells hashtable-values
          (rename (chez:hashtable-keys hashtable-keys) (chez:hashtable-entries hashtable-entries))
          eq-hashtable? eq-hashtable-weak? eq-hashtable-ephemeron? eq-hashtable-ref eq-hashtable-set!
          eq-hashtable-contains? eq-hashtable-delete! eq-hashtable-update! eq-hashtable-cell eq-hashtable-ref-cell
          eq-hashtable-try-atomic-cell
          symbol-hashtable? symbol-hashtable-ref symbol-hashtable-set! symbol-hashtable-contains?
          symbol-hashtable-delete! symbol-hashtable-update! symbol-hashtable-cell symbol-hashtable-ref-cell
          make-hash-table hash-table? get-hash-table put-hash-table! remove-hash-table! hash-table-map
          hash-table-for-each)
  (import (sickle internal core) (sickle internal derived) (sickle internal hashtables)
          (only (sickle internal lists) for-each map))

  (define-syntax define-constructors
    (syntax-rules ()
      [(_ holding make-eq make-eqv make-custom)
       (begin
         (define make-eq
           (case-lambda
             [() (make-eq 0)]
             [(capacity) ($make-hashtable 'make-eq 'eq 'holding #f eq? capacity)]))
         (define make-eqv
           (case-lambda
             [() (make-eqv 0)]
             [(capacity) ($make-hashtable 'make-eqv 'eqv 'holding #f eqv? capacity)]))
         (define make-custom
           (case-lambda
             [(hash same?) (make-custom hash same? 0)]
             [(hash same? capacity) (make-custom-hashtable 'make-custom 'holding hash same? capacity)])))]))

  (define-constructors weak make-weak-eq-hashtable make-weak-eqv-hashtable make-weak-hashtable)
  (define-constructors ephemeron make-ephemeron-eq-hashtable make-ephemeron-eqv-hashtable make-ephemeron-hashtable)

  (define (eq-hashtable-update! table key update default)
    ($require-eq-hashtable 'eq-hashtable-update! table)
    (hashtable-update! table key update default))

  (define (symbol-hashtable-update! table key update default)
    ($require-symbol-hashtable 'symbol-hashtable-update! table)
    (hashtable-update! table key update default))

  (define make-hash-table
    (case-lambda
      [() (make-eq-hashtable)]
      [(weak?) (if weak? (make-weak-eq-hashtable) (make-eq-hashtable))]))

  (define (traverse who over table f)
    ($require-eq-hashtable who table)
    ($require-procedure who f)
    (let-values ([(keys values) (hashtable-entries table)])
      (over f (vector->list keys) (vector->list values))))

  (define (hash-table-map table f)
    (traverse 'hash-table-map map table f))

  (define (hash-table-for-each table f)
    (traverse 'hash-table-for-each for-each table f)))
