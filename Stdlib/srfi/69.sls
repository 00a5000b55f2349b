#!r6rs
;;; SRFI 69: basic hash tables. All but the two procedures defined here are SRFI 125's.
(library (srfi :69)
  (export make-hash-table alist->hash-table hash-table-equivalence-function hash-table-hash-function hash-table-ref
          hash-table-ref/default hash-table-set! hash-table-delete! hash-table-update! hash-table-update!/default
          hash-table-size hash-table-keys hash-table-values hash-table-walk hash-table-fold hash-table->alist
          hash-table-copy hash-table-merge! hash string-hash string-ci-hash hash-by-identity
          (rename (hashtable? hash-table?) (hash-table-contains? hash-table-exists?)))
  (import (rnrs) (sickle internal srfi hash-tables making) (sickle internal srfi hash-tables entries)
          (except (sickle internal srfi hash-tables whole) hash-table-copy))

  (define (hash-table-copy table) (hashtable-copy (readable 'hash-table-copy table) #t))

  (define (hash-table-merge! table other)
    (writable 'hash-table-merge! table)
    (visit-entries 'hash-table-merge! (lambda (key value) (hashtable-set! table key value)) other)
    table))
