#!r6rs
;;; Reading and changing single entries. SRFI 69 and SRFI 125.
(library (sickle internal srfi hash-tables entries)
  (export hash-table-ref hash-table-ref/default hash-table-contains? hash-table-size hash-table-empty?
          hash-table-mutable? hash-table-set! hash-table-delete! hash-table-intern! hash-table-update!
          hash-table-update!/default hash-table-pop! hash-table-clear! readable writable)
  (import (rnrs) (sickle internal arguments) (only (sickle internal core) $require-procedure chez:hashtable-entries))

  (define (readable who table) (check-argument who hashtable? table "a hash table"))

  (define (writable who table)
    (check-argument who (lambda (table) (and (hashtable? table) (hashtable-mutable? table))) table
                    "a mutable hash table"))

  (define absent (list 'absent))

  ;; FAILURE may be #f.
  (define (look-up who table key failure success)
    (when failure ($require-procedure who failure))
    ($require-procedure who success)
    (let ([value (hashtable-ref (readable who table) key absent)])
      (cond [(not (eq? value absent)) (success value)]
            [failure (failure)]
            [else (assertion-violation who "no such key" key)])))

  (define-with-defaults (hash-table-ref table key) ([failure #f] [success values])
    (look-up 'hash-table-ref table key failure success))

  (define (hash-table-ref/default table key default)
    (hashtable-ref (readable 'hash-table-ref/default table) key default))

  (define (hash-table-contains? table key) (hashtable-contains? (readable 'hash-table-contains? table) key))
  (define (hash-table-size table) (hashtable-size (readable 'hash-table-size table)))
  (define (hash-table-empty? table) (fx=? (hashtable-size (readable 'hash-table-empty? table)) 0))
  (define (hash-table-mutable? table) (hashtable-mutable? (readable 'hash-table-mutable? table)))
  (define (hash-table-clear! table) (hashtable-clear! (writable 'hash-table-clear! table)))

  (define hash-table-set!
    (case-lambda
      [(table key value) (hashtable-set! (writable 'hash-table-set! table) key value)]
      [(table . keys-and-values)
       (writable 'hash-table-set! table)
       (when (odd? (length keys-and-values))
         (assertion-violation 'hash-table-set! "a key has no value" (car (reverse keys-and-values))))
       (do ([rest keys-and-values (cddr rest)]) ((null? rest)) (hashtable-set! table (car rest) (cadr rest)))]))

  (define (hash-table-delete! table . keys)
    (writable 'hash-table-delete! table)
    (fold-left (lambda (count key)
                 (cond [(hashtable-contains? table key) (hashtable-delete! table key) (fx+ count 1)]
                       [else count]))
               0
               keys))

  (define (hash-table-intern! table key make-value)
    ($require-procedure 'hash-table-intern! make-value)
    (look-up 'hash-table-intern! (writable 'hash-table-intern! table) key
             (lambda () (let ([value (make-value)]) (hashtable-set! table key value) value))
             values))

  (define-with-defaults (hash-table-update! table key update) ([failure #f] [success values])
    ($require-procedure 'hash-table-update! update)
    (writable 'hash-table-update! table)
    (hashtable-set! table key (update (look-up 'hash-table-update! table key failure success))))

  (define (hash-table-update!/default table key update default)
    ($require-procedure 'hash-table-update!/default update)
    (hashtable-update! (writable 'hash-table-update!/default table) key update default))

  (define (hash-table-pop! table)
    (let-values ([(keys contents) (chez:hashtable-entries (writable 'hash-table-pop! table) 1)])
      (when (fx=? (vector-length keys) 0) (assertion-violation 'hash-table-pop! "the hash table is empty" table))
      (hashtable-delete! table (vector-ref keys 0))
      (values (vector-ref keys 0) (vector-ref contents 0)))))
