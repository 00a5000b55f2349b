#!r6rs
;;; Traversing, copying and combining hash tables. SRFI 69 and SRFI 125.
;;; A traversal visits a snapshot of the entries, so its procedure may change the table.
(library (sickle internal srfi hash-tables whole)
  (export hash-table-keys hash-table-values hash-table-entries hash-table->alist hash-table-fold hash-table-for-each
          hash-table-walk hash-table-find hash-table-count hash-table-map hash-table-map! hash-table-map->list
          hash-table-prune! hash-table-copy hash-table-empty-copy hash-table=? hash-table-union!
          hash-table-intersection! hash-table-difference! hash-table-xor! visit-entries)
  (import (rnrs) (sickle internal arguments) (only (sickle internal core) $require-procedure)
          (only (sickle internal srfi comparators) comparator? =?)
          (only (sickle internal srfi hash-tables entries) readable writable))

  (define (entries who table)
    (let-values ([(keys contents) (hashtable-entries (readable who table))])
      (values (vector->list keys) (vector->list contents))))

  ;; TRAVERSE is a list procedure such as map.
  (define (over-entries traverse who f table)
    ($require-procedure who f)
    (let-values ([(keys contents) (entries who table)])
      (traverse f keys contents)))

  (define (visit-entries who f table) (over-entries for-each who f table))

  (define (fold-entries who f seed table)
    (over-entries (lambda (f keys contents) (fold-left (lambda (seed key value) (f key value seed)) seed keys contents))
                  who f table))

  (define (hash-table-entries table) (entries 'hash-table-entries table))
  (define (hash-table-keys table) (vector->list (hashtable-keys (readable 'hash-table-keys table))))
  (define (hash-table-values table) (let-values ([(keys contents) (entries 'hash-table-values table)]) contents))
  (define (hash-table->alist table) (over-entries map 'hash-table->alist cons table))
  (define (hash-table-map->list f table) (over-entries map 'hash-table-map->list f table))

  ;;; SRFI 69 puts the table first and SRFI 125 puts it last. These three take either order.

  (define (hash-table-fold a b c)
    (if (hashtable? a) (fold-entries 'hash-table-fold b c a) (fold-entries 'hash-table-fold a b c)))

  (define (visit-either-way who a b) (if (hashtable? a) (visit-entries who b a) (visit-entries who a b)))
  (define (hash-table-for-each a b) (visit-either-way 'hash-table-for-each a b))
  (define (hash-table-walk a b) (visit-either-way 'hash-table-walk a b))

  (define (hash-table-find f table failure)
    ($require-procedure 'hash-table-find failure)
    (or (over-entries exists 'hash-table-find f table) (failure)))

  (define (hash-table-count wanted? table)
    (length (filter values (over-entries map 'hash-table-count wanted? table))))

  (define (hash-table-map! f table)
    ($require-procedure 'hash-table-map! f)
    (visit-entries 'hash-table-map!
                   (lambda (key value) (hashtable-set! table key (f key value)))
                   (writable 'hash-table-map! table)))

  (define (hash-table-map f table)
    ($require-procedure 'hash-table-map f)
    (let ([copy (hashtable-copy (readable 'hash-table-map table) #t)])
      (hash-table-map! (lambda (key value) (f value)) copy)
      copy))

  (define (prune! who unwanted? table)
    ($require-procedure who unwanted?)
    (visit-entries who
                   (lambda (key value) (when (unwanted? key value) (hashtable-delete! table key)))
                   (writable who table)))

  (define (hash-table-prune! unwanted? table) (prune! 'hash-table-prune! unwanted? table))

  (define-with-defaults (hash-table-copy table) ([mutable? #f])
    (hashtable-copy (readable 'hash-table-copy table) mutable?))

  (define (hash-table-empty-copy table)
    (let ([copy (hashtable-copy (readable 'hash-table-empty-copy table) #t)])
      (hashtable-clear! copy)
      copy))

  (define (hash-table=? comparator a b)
    (define (also-in-b? key value)
      (and (hashtable-contains? b key) (=? comparator value (hashtable-ref b key #f))))
    (check-argument 'hash-table=? comparator? comparator "a comparator")
    (and (fx=? (hashtable-size (readable 'hash-table=? a)) (hashtable-size (readable 'hash-table=? b)))
         (over-entries for-all 'hash-table=? also-in-b? a)))

  (define (hash-table-union! table other)
    (writable 'hash-table-union! table)
    (visit-entries 'hash-table-union! (lambda (key value) (hashtable-update! table key values value)) other)
    table)

  (define (hash-table-intersection! table other)
    (readable 'hash-table-intersection! other)
    (prune! 'hash-table-intersection! (lambda (key value) (not (hashtable-contains? other key))) table)
    table)

  (define (hash-table-difference! table other)
    (readable 'hash-table-difference! other)
    (prune! 'hash-table-difference! (lambda (key value) (hashtable-contains? other key)) table)
    table)

  (define (hash-table-xor! table other)
    (define (toggle! key value)
      (if (hashtable-contains? table key) (hashtable-delete! table key) (hashtable-set! table key value)))
    (writable 'hash-table-xor! table)
    (visit-entries 'hash-table-xor! toggle! other)
    table))
