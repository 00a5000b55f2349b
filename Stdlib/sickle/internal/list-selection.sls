#!r6rs
;;; The filters, searches and quantifiers that SRFI 1 and (mit lists) share.
(library (sickle internal list-selection)
  (export remove filter! remove! partition! find-tail any every)
  (import (except (rnrs) remove) (rnrs mutable-pairs)
          (only (sickle internal core) $improper-list $require-list $require-procedure))

  (define (check-filter who test items)
    ($require-procedure who test)
    ($require-list who items))

  (define (remove unwanted? items)
    (check-filter 'remove unwanted? items)
    (remp unwanted? items))

  ;; Relinks the pairs of ITEMS into two lists.
  (define (split! wanted? items)
    (let ([in (list #f)] [out (list #f)])
      (let loop ([rest items] [last-in in] [last-out out])
        (cond [(null? rest)
               (set-cdr! last-in '())
               (set-cdr! last-out '())
               (values (cdr in) (cdr out))]
              [(wanted? (car rest)) (set-cdr! last-in rest) (loop (cdr rest) rest last-out)]
              [else (set-cdr! last-out rest) (loop (cdr rest) last-in rest)]))))

  (define (partition! wanted? items)
    (check-filter 'partition! wanted? items)
    (split! wanted? items))

  (define (filter! wanted? items)
    (check-filter 'filter! wanted? items)
    (let-values ([(in out) (split! wanted? items)]) in))

  (define (remove! unwanted? items)
    (check-filter 'remove! unwanted? items)
    (let-values ([(in out) (split! unwanted? items)]) out))

  ;; True at the end of ITEMS, of which REST is a tail.
  (define (ended? who rest items)
    (cond [(pair? rest) #f]
          [(null? rest) #t]
          [else ($improper-list who items)]))

  (define (find-tail wanted? items)
    ($require-procedure 'find-tail wanted?)
    (let scan ([rest items])
      (cond [(ended? 'find-tail rest items) #f]
            [(wanted? (car rest)) rest]
            [else (scan (cdr rest))])))

  ;; COMBINE is or, or and. Lists may be circular, and the shortest ends the search with a tail call.
  (define-syntax define-quantifier
    (syntax-rules ()
      [(_ who combine)
       (define who
         (case-lambda
           [(test items)
            ($require-procedure 'who test)
            (if (ended? 'who items items)
                (combine)
                (let scan ([item (car items)] [rest (cdr items)])
                  (if (null? rest)
                      (test item)
                      (combine (test item)
                               (if (pair? rest) (scan (car rest) (cdr rest)) ($improper-list 'who items))))))]
           [(test first . others)
            ($require-procedure 'who test)
            (let* ([lists (cons first others)]
                   [any-ended? (lambda (rests) (exists (lambda (rest items) (ended? 'who rest items)) rests lists))])
              (if (any-ended? lists)
                  (combine)
                  (let scan ([items (map car lists)] [rests (map cdr lists)])
                    (if (any-ended? rests)
                        (apply test items)
                        (combine (apply test items) (scan (map car rests) (map cdr rests)))))))]))]))

  (define-quantifier any or)
  (define-quantifier every and))
