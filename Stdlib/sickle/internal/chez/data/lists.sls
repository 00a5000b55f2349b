#!r6rs
;;; Sorting and merging lists, removing from them in place, and substituting in trees.
(library (sickle internal chez data lists)
  (export sort sort! merge merge! remq! remv! remove! substq substv subst substq! substv! subst!)
  (import (sickle internal core) (sickle internal derived) (only (sickle internal sorting) sorted-list))

  (define (sort less? items)
    ($require-list 'sort items)
    (sorted-list 'sort less? (list->vector items)))

  (define (sort! less? items)
    ($require-list 'sort! items)
    (do ([sorted (sorted-list 'sort! less? (list->vector items)) (cdr sorted)]
         [place items (cdr place)])
        ((null? sorted) items)
      (set-car! place (car sorted))))

  (define (require-mergeable who less? as bs)
    ($require-procedure who less?)
    ($require-list who as)
    ($require-list who bs))

  (define (merge less? as bs)
    (require-mergeable 'merge less? as bs)
    (let loop ([as as] [bs bs])
      (cond [(null? as) bs]
            [(null? bs) as]
            [(less? (car bs) (car as)) (cons (car bs) (loop as (cdr bs)))]
            [else (cons (car as) (loop (cdr as) bs))])))

  (define (merge! less? as bs)
    (require-mergeable 'merge! less? as bs)
    (let ([head (cons #f '())])
      (let loop ([last head] [as as] [bs bs])
        (cond [(null? as) (set-cdr! last bs)]
              [(null? bs) (set-cdr! last as)]
              [(less? (car bs) (car as)) (set-cdr! last bs) (loop bs as (cdr bs))]
              [else (set-cdr! last as) (loop as (cdr as) bs)]))
      (cdr head)))

  (define-syntax define-by-equivalence
    (syntax-rules ()
      [(_ same? remove! subst subst!)
       (begin
         (define (remove! unwanted items)
           ($require-list 'remove! items)
           (let ([head (cons #f items)])
             (let loop ([last head] [rest items])
               (cond [(null? rest) (cdr head)]
                     [(same? (car rest) unwanted) (set-cdr! last (cdr rest)) (loop last (cdr rest))]
                     [else (loop rest (cdr rest))]))))

         ;; The result shares the parts of TREE that do not change.
         (define (subst new old tree)
           (let walk ([tree tree])
             (cond [(same? tree old) new]
                   [(pair? tree)
                    (let* ([left (walk (car tree))] [right (walk (cdr tree))])
                      (if (and (eq? left (car tree)) (eq? right (cdr tree))) tree (cons left right)))]
                   [else tree])))

         (define (subst! new old tree)
           (let walk ([tree tree])
             (cond [(same? tree old) new]
                   [(pair? tree)
                    (set-car! tree (walk (car tree)))
                    (set-cdr! tree (walk (cdr tree)))
                    tree]
                   [else tree]))))]))

  (define-by-equivalence eq? remq! substq substq!)
  (define-by-equivalence eqv? remv! substv substv!)
  (define-by-equivalence equal? remove! subst subst!))
