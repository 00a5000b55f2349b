#!r6rs
;;; Lists as sets and as tables. SRFI 1.
;;; With a standard equivalence a long list goes into a hashtable, so the time is linear instead of quadratic.
(library (sickle internal srfi lists sets)
  (export delete delete! delete-duplicates delete-duplicates! alist-cons alist-copy alist-delete alist-delete!
          lset<= lset= lset-adjoin lset-union lset-intersection lset-difference lset-xor lset-diff+intersection
          lset-union! lset-intersection! lset-difference! lset-xor! lset-diff+intersection!)
  (import (rnrs) (sickle internal arguments)
          (only (sickle internal core) $require-list $require-procedure)
          (only (sickle internal list-selection) remove!))

  (define (check-lists who same? lists)
    ($require-procedure who same?)
    (for-each (lambda (items) ($require-list who items)) lists))

  ;; Defines NAME, and NAME! as a procedure that differs only in whom it blames: it may reuse pairs, but need not.
  (define-syntax define-twins
    (syntax-rules ()
      [(_ (name name! who . formals) body ...)
       (begin
         (define name (lambda formals (let ([who 'name]) body ...)))
         (define name! (lambda formals (let ([who 'name!]) body ...))))]))

  (define (delete-with drop who key items same?)
    (check-lists who same? (list items))
    (drop (lambda (item) (same? key item)) items))

  (define-with-defaults (delete key items) ([same? equal?]) (delete-with remp 'delete key items same?))
  (define-with-defaults (delete! key items) ([same? equal?]) (delete-with remove! 'delete! key items same?))

  (define (alist-cons key value entries) (cons (cons key value) entries))

  (define (alist-copy entries)
    ($require-list 'alist-copy entries)
    (map (lambda (entry) (if (pair? entry) (cons (car entry) (cdr entry)) entry)) entries))

  (define (delete-entries drop who key entries same?)
    (check-lists who same? (list entries))
    (drop (lambda (entry) (same? key (car (check-argument who pair? entry "a pair")))) entries))

  (define-with-defaults (alist-delete key entries) ([same? equal?])
    (delete-entries remp 'alist-delete key entries same?))

  (define-with-defaults (alist-delete! key entries) ([same? equal?])
    (delete-entries remove! 'alist-delete! key entries same?))

  ;; A hashtable of MEMBERS, or #f if it cannot stand for SAME? or would not repay its cost over QUERIES.
  (define (index-of same? members queries)
    (let ([table (and (fx>? (length queries) 16)
                      (cond [(eq? same? eq?) (make-eq-hashtable)]
                            [(eq? same? eqv?) (make-eqv-hashtable)]
                            [(eq? same? equal?) (make-hashtable equal-hash equal?)]
                            [(and (eq? same? string=?) (for-all string? members) (for-all string? queries))
                             (make-hashtable string-hash string=?)]
                            [(and (eq? same? =) (for-all fixnum? members) (for-all fixnum? queries))
                             (make-eqv-hashtable)]
                            [else #f]))])
      (when table (for-each (lambda (member) (hashtable-set! table member #t)) members))
      table))

  ;; The test of whether one of QUERIES is among MEMBERS. SAME? gets the query first, unless FLIPPED?.
  (define (membership same? flipped? members queries)
    (let ([table (index-of same? members queries)])
      (cond [table (lambda (query) (hashtable-contains? table query))]
            [flipped? (lambda (query) (exists (lambda (member) (same? member query)) members))]
            [else (lambda (query) (exists (lambda (member) (same? query member)) members))])))

  ;; Conses each of ITEMS that is new onto MEMBERS.
  (define (adjoin-all same? members items)
    (let ([table (index-of same? members items)])
      (fold-left (lambda (members item)
                   (cond [(if table
                              (hashtable-contains? table item)
                              (exists (lambda (member) (same? member item)) members))
                          members]
                         [else (when table (hashtable-set! table item #t))
                               (cons item members)]))
                 members
                 items)))

  (define (distinct who items same?)
    (check-lists who same? (list items))
    (reverse (adjoin-all same? '() items)))

  (define-with-defaults (delete-duplicates items) ([same? equal?]) (distinct 'delete-duplicates items same?))
  (define-with-defaults (delete-duplicates! items) ([same? equal?]) (distinct 'delete-duplicates! items same?))

  (define (subset? same? flipped? as bs)
    (or (eq? as bs) (and (for-all (membership same? flipped? bs as) as) #t)))

  (define (each-neighbour? related? lists)
    (or (null? lists)
        (null? (cdr lists))
        (and (related? (car lists) (cadr lists)) (each-neighbour? related? (cdr lists)))))

  (define (lset<= same? . lists)
    (check-lists 'lset<= same? lists)
    (each-neighbour? (lambda (as bs) (subset? same? #f as bs)) lists))

  (define (lset= same? . lists)
    (check-lists 'lset= same? lists)
    (each-neighbour? (lambda (as bs) (and (subset? same? #f as bs) (subset? same? #t bs as))) lists))

  (define (lset-adjoin same? members . items)
    (check-lists 'lset-adjoin same? (list members))
    (adjoin-all same? members items))

  (define-twins (lset-union lset-union! who same? . lists)
    (check-lists who same? lists)
    (fold-left (lambda (union items) (if (null? union) items (adjoin-all same? union items))) '() lists))

  (define-twins (lset-intersection lset-intersection! who same? first . others)
    (check-lists who same? (cons first others))
    (fold-left (lambda (kept members) (filter (membership same? #f members kept) kept)) first others))

  (define (without same? flipped? items members)
    (remp (membership same? flipped? members items) items))

  (define-twins (lset-difference lset-difference! who same? first . others)
    (check-lists who same? (cons first others))
    (fold-left (lambda (kept members) (without same? #f kept members)) first others))

  (define-twins (lset-xor lset-xor! who same? . lists)
    (check-lists who same? lists)
    (fold-left (lambda (as bs) (append (without same? #f as bs) (without same? #t bs as))) '() lists))

  (define-twins (lset-diff+intersection lset-diff+intersection! who same? first . others)
    (check-lists who same? (cons first others))
    (let-values ([(shared own) (partition (membership same? #f (apply append others) first) first)])
      (values own shared))))
