#!r6rs
;;; Stable merge sorts. They mutate nothing while they compare, so a continuation may re-enter them.
;;; A merge loops and so reverses its output; the levels of the sort therefore alternate in direction.
(library (sickle internal sorting)
  (export list-sort vector-sort vector-sort! sorted-list)
  (import (sickle internal core) (sickle internal derived))

  ;; Merges the non-empty lists AS and BS, last first. B goes before A only if TAKE-B? holds.
  (define-syntax merge-reversing
    (syntax-rules ()
      [(_ (a as) (b bs) take-b?)
       (let loop ([a (car as)] [more-as (cdr as)] [b (car bs)] [more-bs (cdr bs)] [merged '()])
         (cond [take-b?
                (if (pair? more-bs)
                    (loop a more-as (car more-bs) (cdr more-bs) (cons b merged))
                    ($reverse-onto more-as (cons a (cons b merged))))]
               [(pair? more-as) (loop (car more-as) (cdr more-as) b more-bs (cons a merged))]
               [else ($reverse-onto more-bs (cons b (cons a merged)))]))]))

  ;; The elements of ITEMS from START up to END, of which there is at least one, as a list in order or in reverse.
  (define (sort-range less? items start end ascending?)
    (case (fx- end start)
      [(1) (cons (vector-ref items start) '())]
      [(2) (let ([a (vector-ref items start)] [b (vector-ref items (fx+ start 1))])
             (if (eq? ascending? (not (less? b a))) (cons a (cons b '())) (cons b (cons a '()))))]
      [else
       (let* ([middle (fxarithmetic-shift-right (fx+ start end) 1)]
              [front (sort-range less? items start middle (not ascending?))]
              [back (sort-range less? items middle end (not ascending?))])
         (if ascending?
             (merge-reversing (late back) (early front) (less? late early))
             (merge-reversing (early front) (late back) (less? late early))))]))

  (define (sorted-list who less? items)
    ($require-procedure who less?)
    (let ([count ($require-vector who items)])
      (if (fx=? count 0) '() (sort-range less? items 0 count #t))))

  (define (list-sort less? items)
    ($require-list 'list-sort items)
    (sorted-list 'list-sort less? (list->vector items)))

  ;; The optional range is SRFI 132's.
  (define (sorted-part who less? items start end)
    ($require-procedure who less?)
    (unless (and (fixnum? start) (fixnum? end) (fx<=? 0 start end ($require-vector who items)))
      (assertion-violation who "invalid start and end" start end items))
    (if (fx=? start end) '() (sort-range less? items start end #t)))

  (define vector-sort
    (case-lambda
      [(less? items) (list->vector (sorted-list 'vector-sort less? items))]
      [(less? items start) (vector-sort less? items start ($require-vector 'vector-sort items))]
      [(less? items start end) (list->vector (sorted-part 'vector-sort less? items start end))]))

  (define vector-sort!
    (case-lambda
      [(less? items) (vector-sort! less? items 0)]
      [(less? items start) (vector-sort! less? items start ($require-vector 'vector-sort! items))]
      [(less? items start end)
       (when (immutable-vector? items)
         (assertion-violation 'vector-sort! "not a mutable vector" items))
       (do ([rest (sorted-part 'vector-sort! less? items start end) (cdr rest)]
            [index start (fx+ index 1)])
           ((null? rest))
         (vector-set! items index (car rest)))])))
