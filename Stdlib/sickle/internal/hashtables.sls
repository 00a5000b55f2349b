#!r6rs
;;; The hashtable procedures that may call a user's procedure. A native table hashes and compares in the runtime.
;;; Any other has the same storage, but its hash and equivalence are called from here. A plain table is a native one
;;; that is not weak and has no cells.
(library (sickle internal hashtables)
  (export make-eq-hashtable make-eqv-hashtable make-hashtable make-custom-hashtable hashtable-cell hashtable-ref-cell
          hashtable-ref hashtable-set! hashtable-contains? hashtable-delete! hashtable-update!)
  (import (sickle internal core) (sickle internal derived))

  (define make-eq-hashtable
    (case-lambda
      [() (make-eq-hashtable 0)]
      [(capacity) ($make-hashtable 'make-eq-hashtable 'eq 'strong #f eq? capacity)]))

  (define make-eqv-hashtable
    (case-lambda
      [() (make-eqv-hashtable 0)]
      [(capacity) ($make-hashtable 'make-eqv-hashtable 'eqv 'strong #f eqv? capacity)]))

  (define (key-kind hash same?)
    (cond [(and (eq? hash equal-hash) (eq? same? equal?)) 'equal]
          [(and (eq? hash equal-hash) (eq? same? eqv?)) 'eqv]
          [(and (eq? hash equal-hash) (eq? same? eq?)) 'eq]
          [(and (eq? hash string-hash) (memq same? (list string=? chez:string=? equal?))) 'string]
          [(and (eq? hash string-ci-hash) (memq same? (list string-ci=? chez:string-ci=?))) 'string-ci]
          [(and (eq? hash symbol-hash) (memq same? (list eq? eqv? equal? symbol=?))) 'symbol]
          [else 'custom]))

  (define make-hashtable
    (case-lambda
      [(hash same?) (make-hashtable hash same? 0)]
      [(hash same? capacity) (make-custom-hashtable 'make-hashtable 'strong hash same? capacity)]))

  (define (make-custom-hashtable who holding hash same? capacity)
    ($require-procedure who hash)
    ($require-procedure who same?)
    ($make-hashtable who (key-kind hash same?) holding hash same? capacity))

  (define (require-mutable who table)
    (unless (and (hashtable? table) (hashtable-mutable? table))
      (assertion-violation who "not a mutable hashtable" table)))

  (define (custom-hash who table key)
    (unless (hashtable? table) (assertion-violation who "not a hashtable" table))
    ($user-hash who key ((hashtable-hash-function table) key)))

  (define (custom-find table key hash)
    (let ([same? (hashtable-equivalence-function table)])
      (let probe ([index ($hashtable-next table hash #f)])
        (and index
             (let ([stored-key ($hashtable-key table index)])
               (if (if (bwp-object? stored-key) (eq? key stored-key) (same? key stored-key))
                   index
                   (probe ($hashtable-next table hash index))))))))

  ;; The index of KEY's entry, or #f.
  (define (find-entry who table key)
    (if ($native-hashtable? table)
        ($hashtable-find table key)
        (custom-find table key (custom-hash who table key))))

  (define (indirect-ref table key default)
    (let ([index (find-entry 'hashtable-ref table key)])
      (if index ($hashtable-value table index default) default)))

  (define (indirect-set! table key value)
    (require-mutable 'hashtable-set! table)
    (if ($native-hashtable? table)
        ($hashtable-store! table key value)
        (let* ([hash (custom-hash 'hashtable-set! table key)]
               [index (custom-find table key hash)])
          (if index
              (replace! table index ($hashtable-key table index) value)
              ($hashtable-add! table hash key value))
          (void))))

  (define (hashtable-cell table key default)
    (require-mutable 'hashtable-cell table)
    (if ($native-hashtable? table)
        ($hashtable-cell table key default)
        (let* ([hash (custom-hash 'hashtable-cell table key)]
               [cell ($hashtable-cell-at table (or (custom-find table key hash)
                                                   ($hashtable-add! table hash key default)))])
          (keep-live key)
          cell)))

  (define (hashtable-ref-cell table key)
    (let ([index (find-entry 'hashtable-ref-cell table key)])
      (and index ($hashtable-cell-at table index))))

  ;; The entry may have moved or gone since STORED-KEY was found at INDEX.
  (define (replace! table index stored-key value)
    (unless ($hashtable-replace! table index stored-key value)
      (hashtable-set! table stored-key value)))

  (define (hashtable-ref table key default)
    (if ($plain-hashtable? table) ($hashtable-ref table key default) (indirect-ref table key default)))

  (define (hashtable-set! table key value)
    (if ($mutable-plain-hashtable? table) ($hashtable-set! table key value) (indirect-set! table key value)))

  (define (hashtable-contains? table key)
    (and (find-entry 'hashtable-contains? table key) #t))

  (define (hashtable-delete! table key)
    (require-mutable 'hashtable-delete! table)
    (let ([index (find-entry 'hashtable-delete! table key)])
      (when index ($hashtable-remove! table index))))

  (define (hashtable-update! table key update default)
    (require-mutable 'hashtable-update! table)
    ($require-procedure 'hashtable-update! update)
    (let ([index (find-entry 'hashtable-update! table key)])
      (if index
          (let ([stored-key ($hashtable-key table index)])
            (replace! table index stored-key (update ($hashtable-value table index default))))
          (hashtable-set! table key (update default))))))
