#!r6rs
;;; What can be done with sequences that are already in order. SRFI 132.
(library (sickle internal srfi merging)
  (export list-sorted? vector-sorted? list-merge list-merge! vector-merge vector-merge! list-delete-neighbor-dups
          list-delete-neighbor-dups! vector-delete-neighbor-dups vector-delete-neighbor-dups!)
  (import (except (rnrs) vector->list) (rnrs mutable-pairs) (sickle internal arguments)
          (sickle internal optional-ranges)
          (rename (only (sickle internal core) r7rs:vector->list) (r7rs:vector->list vector->list))
          (only (sickle internal core)
            $require-list $require-procedure $require-vector $reverse-onto mutable-vector? vector-copy!))

  (define (check-lists who f . lists)
    ($require-procedure who f)
    (for-each (lambda (items) ($require-list who items)) lists))

  (define (list-sorted? less? items)
    (check-lists 'list-sorted? less? items)
    (let scan ([rest items])
      (or (null? rest) (null? (cdr rest)) (and (not (less? (cadr rest) (car rest))) (scan (cdr rest))))))

  (define-on-vector (vector-sorted? less? items) (items start end)
    ($require-procedure 'vector-sorted? less?)
    (let scan ([index (fx+ start 1)])
      (or (fx>=? index end)
          (and (not (less? (vector-ref items index) (vector-ref items (fx- index 1)))) (scan (fx+ index 1))))))

  (define (list-merge less? as bs)
    (check-lists 'list-merge less? as bs)
    (let merge ([as as] [bs bs] [merged '()])
      (cond [(null? as) ($reverse-onto merged bs)]
            [(null? bs) ($reverse-onto merged as)]
            [(less? (car bs) (car as)) (merge as (cdr bs) (cons (car bs) merged))]
            [else (merge (cdr as) bs (cons (car as) merged))])))

  (define (list-merge! less? as bs)
    (check-lists 'list-merge! less? as bs)
    (let ([head (list #f)])
      (let link ([last head] [as as] [bs bs])
        (cond [(null? as) (set-cdr! last bs)]
              [(null? bs) (set-cdr! last as)]
              [(less? (car bs) (car as)) (set-cdr! last bs) (link bs as (cdr bs))]
              [else (set-cdr! last as) (link as (cdr as) bs)]))
      (cdr head)))

  (define (merged who less? a a-start a-end b b-start b-end)
    ($require-procedure who less?)
    (check-range who a ($require-vector who a) a-start a-end)
    (check-range who b ($require-vector who b) b-start b-end)
    (list->vector (list-merge! less? (vector->list a a-start a-end) (vector->list b b-start b-end))))

  (define-with-defaults (vector-merge less? a b)
      ([a-start 0] [a-end ($require-vector 'vector-merge a)] [b-start 0] [b-end ($require-vector 'vector-merge b)])
    (merged 'vector-merge less? a a-start a-end b b-start b-end))

  (define-with-defaults (vector-merge! less? target a b)
      ([at 0] [a-start 0] [a-end ($require-vector 'vector-merge! a)]
       [b-start 0] [b-end ($require-vector 'vector-merge! b)])
    (check-argument 'vector-merge! mutable-vector? target "a mutable vector")
    (check-argument 'vector-merge! index? at "an index")
    (let ([items (merged 'vector-merge! less? a a-start a-end b b-start b-end)])
      (check-range 'vector-merge! target (vector-length target) at (+ at (vector-length items)))
      (vector-copy! target at items)))

  (define (firsts-of-runs who same? items)
    (check-lists who same? items)
    (reverse (fold-left (lambda (kept item) (if (and (pair? kept) (same? (car kept) item)) kept (cons item kept)))
                        '()
                        items)))

  (define (list-delete-neighbor-dups same? items) (firsts-of-runs 'list-delete-neighbor-dups same? items))

  (define (list-delete-neighbor-dups! same? items)
    (check-lists 'list-delete-neighbor-dups! same? items)
    (let unlink ([rest items])
      (cond [(or (null? rest) (null? (cdr rest))) items]
            [(same? (car rest) (cadr rest)) (set-cdr! rest (cddr rest)) (unlink rest)]
            [else (unlink (cdr rest))])))

  (define-on-vector (vector-delete-neighbor-dups same? items) (items start end)
    (list->vector (firsts-of-runs 'vector-delete-neighbor-dups same? (vector->list items start end))))

  (define-on-vector (vector-delete-neighbor-dups! same? items) (items start end)
    (check-argument 'vector-delete-neighbor-dups! mutable-vector? items "a mutable vector")
    (let ([kept (list->vector (firsts-of-runs 'vector-delete-neighbor-dups! same? (vector->list items start end)))])
      (vector-copy! items start kept)
      (fx+ start (vector-length kept)))))
