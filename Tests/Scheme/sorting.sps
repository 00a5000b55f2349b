#!r6rs
(import (rnrs) (testing))

(define (key<? a b) (< (car a) (car b)))

;; Pairs of a key with many repeats and a position.
(define (scrambled count)
  (do ([i (- count 1) (- i 1)] [items '() (cons (cons (mod (* i i 7) 11) i) items)]) ((< i 0) items)))

(define (stably-sorted items)
  (apply append (map (lambda (key) (filter (lambda (item) (= (car item) key)) items)) '(0 1 2 3 4 5 6 7 8 9 10))))

(for-each (lambda (count)
            (let* ([items (scrambled count)] [expected (stably-sorted items)] [copy (list->vector items)])
              (check (list-sort key<? items) expected)
              (check (vector->list (vector-sort key<? copy)) expected)
              (check (vector->list copy) (scrambled count))
              (vector-sort! key<? copy)
              (check (map car (vector->list copy)) (map car expected))))
          '(0 1 2 3 4 5 7 8 33 1000))

;; Re-entry gives a second, separate result.
(check (let* ([again #f]
              [results '()]
              [result (list-sort (lambda (a b) (call/cc (lambda (k) (set! again k))) (< a b)) '(4 1 3 5 2))])
         (set! results (cons result results))
         (if (null? (cdr results)) (again #f) results))
       '((1 2 3 4 5) (1 2 3 4 5)))

(check-raises (list-sort < '(1 . 2)) assertion-violation?)
(check-raises (list-sort '(2 1) <) assertion-violation?)
(check-raises (vector-sort < '(1)) assertion-violation?)
(check-raises (vector-sort! 'less (vector 2 1)) assertion-violation?)

(finish)
