#!r6rs
;;; Making the hash tables of SRFI 69 and SRFI 125, which are R6RS hashtables.
(library (sickle internal srfi hash-tables making)
  (export make-hash-table alist->hash-table hash-table hash-table-unfold hash hash-by-identity
          hash-table-equivalence-function hash-table-hash-function)
  (import (rnrs) (sickle internal arguments) (sickle internal srfi comparators)
          (only (sickle internal core)
            $hash-below $hash-by-identity $make-hashtable $require-list $require-procedure chez:string-ci=?
            chez:string=? procedure-arity-mask)
          (only (sickle internal hashtables) make-custom-hashtable)
          (only (sickle internal srfi default-comparator) char-ci-hash default-hash number-hash))

  (define-with-defaults (hash key) ([bound 0]) ($hash-below 'hash (equal-hash key) bound))

  (define-with-defaults (hash-by-identity key) ([bound 0])
    ($hash-below 'hash-by-identity ($hash-by-identity key) bound))

  (define (usual-hash same?)
    (cond [(memq same? (list string=? chez:string=?)) string-hash]
          [(memq same? (list string-ci=? chez:string-ci=?)) string-ci-hash]
          [(eq? same? =) number-hash]
          [(eq? same? char-ci=?) char-ci-hash]
          [else equal-hash]))

  ;; SRFI 69 lets a hash function insist on a bound.
  (define (with-optional-bound hasher)
    (if (bitwise-bit-set? (procedure-arity-mask hasher) 1)
        hasher
        (case-lambda
          [(key) (hasher key #x3FFFFFFF)]
          [(key bound) (hasher key bound)])))

  (define (holding who options)
    (cond [(find (lambda (option) (memq option '(weak-values ephemeral-values thread-safe))) options)
           => (lambda (option) (assertion-violation who "unsupported option" option))]
          [(memq 'ephemeral-keys options) 'ephemeron]
          [(memq 'weak-keys options) 'weak]
          [else 'strong]))

  ;; HASHER may be #f. A standard one is dropped where the runtime can hash for the equivalence by itself.
  (define (new-table who same? hasher options)
    (let ([holding (holding who options)]
          [standard? (memq hasher (list #f hash hash-by-identity equal-hash default-hash))])
      (cond [(and standard? (eq? same? eq?)) ($make-hashtable who 'eq holding #f eq? 0)]
            [(and standard? (eq? same? eqv?)) ($make-hashtable who 'eqv holding #f eqv? 0)]
            [(or (not hasher) (and standard? (eq? same? equal?)))
             (make-custom-hashtable who holding (usual-hash same?) same? 0)]
            [else (make-custom-hashtable who holding (with-optional-bound hasher) same? 0)])))

  ;; ARGUMENTS are nothing, or a comparator, or an equivalence and perhaps a hash function; and then options.
  (define (table-from who arguments)
    (let ([rule (if (pair? arguments) (car arguments) equal?)]
          [more (if (pair? arguments) (cdr arguments) '())])
      (cond [(comparator? rule)
             (check-argument who comparator-hashable? rule "a comparator with a hash function")
             (new-table who (comparator-equality-predicate rule) (comparator-hash-function rule) more)]
            [(not (procedure? rule)) (assertion-violation who "not a comparator or a procedure" rule)]
            [(and (pair? more) (procedure? (car more))) (new-table who rule (car more) (cdr more))]
            [else (new-table who rule #f more)])))

  (define (make-hash-table . arguments) (table-from 'make-hash-table arguments))

  (define (alist->hash-table entries . arguments)
    ($require-list 'alist->hash-table entries)
    (let ([table (table-from 'alist->hash-table arguments)])
      (for-each (lambda (entry)
                  (check-argument 'alist->hash-table pair? entry "a pair")
                  (hashtable-update! table (car entry) values (cdr entry)))
                entries)
      table))

  (define (hash-table comparator . keys-and-values)
    (let ([table (table-from 'hash-table (list comparator))])
      (let fill ([rest keys-and-values])
        (cond [(null? rest) (hashtable-copy table #f)]
              [(null? (cdr rest)) (assertion-violation 'hash-table "a key has no value" (car rest))]
              [else (hashtable-set! table (car rest) (cadr rest)) (fill (cddr rest))]))))

  (define (hash-table-unfold done? make-entry next seed . arguments)
    (for-each (lambda (f) ($require-procedure 'hash-table-unfold f)) (list done? make-entry next))
    (do ([table (table-from 'hash-table-unfold arguments)] [seed seed (next seed)])
        ((done? seed) table)
      (let-values ([(key value) (make-entry seed)])
        (hashtable-set! table key value))))

  (define (hash-table-equivalence-function table)
    (hashtable-equivalence-function (check-argument 'hash-table-equivalence-function hashtable? table "a hash table")))

  (define (hash-table-hash-function table)
    (let ([hasher (hashtable-hash-function (check-argument 'hash-table-hash-function hashtable? table "a hash table"))])
      (cond [(not hasher) hash-by-identity]
            [(eq? hasher equal-hash) hash]
            [else hasher]))))
