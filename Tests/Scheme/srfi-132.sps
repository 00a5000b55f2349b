#!r6rs
;;; SRFI 132: sorting.
(import (except (rnrs) list-sort vector-sort vector-sort!) (srfi :132) (testing) (violations))

(define (by-car a b) (< (car a) (car b)))
(define (after change!) (let ([items (vector 5 3 4 1 2)]) (change! items) items))

(check (list (list-sorted? < '(1 1 2)) (list-sorted? < '(2 1)) (list-sorted? < '())) '(#t #f #t))
(check (list (vector-sorted? < '#(3 1 2)) (vector-sorted? < '#(3 1 2) 1)) '(#f #t))
(check (map (lambda (sort) (sort < (list 2 3 1))) (list list-sort list-sort!)) '((1 2 3) (1 2 3)))
(check (map (lambda (sort) (sort by-car (list '(2) '(1 a) '(1 b)))) (list list-stable-sort list-stable-sort!))
       '(((1 a) (1 b) (2)) ((1 a) (1 b) (2))))
(check (list (vector-sort < '#(3 2 1) 1) (vector-stable-sort < '#(3 2 1) 0 2)) '(#(1 2) #(2 3)))
(check (after (lambda (v) (vector-sort! < v 1 4))) '#(5 1 3 4 2))
(check (after (lambda (v) (vector-stable-sort! < v))) '#(1 2 3 4 5))
(check (map (lambda (merge) (merge by-car (list '(1 a) '(3)) (list '(1 b) '(2)))) (list list-merge list-merge!))
       '(((1 a) (1 b) (2) (3)) ((1 a) (1 b) (2) (3))))
(check (vector-merge < '#(9 1 4) '#(2 3 0) 1 3 0 2) '#(1 2 3 4))
(check (after (lambda (v) (vector-merge! < v '#(7 9) '#(8) 1))) '#(5 7 8 9 2))
(check (map (lambda (f) (f = (list 1 1 2 1 1))) (list list-delete-neighbor-dups list-delete-neighbor-dups!))
       '((1 2 1) (1 2 1)))
(check (vector-delete-neighbor-dups = '#(0 1 1 2 2) 1) '#(1 2))
(check (let* ([v (vector 0 1 1 2 2)] [end (vector-delete-neighbor-dups! = v 1)]) (list end (vector-ref v 2))) '(3 2))
(check (list (vector-find-median < '#() 'none) (vector-find-median < '#(3 9 1) 0) (vector-find-median < '#(4 1 2 9) 0)
             (vector-find-median < '#(2 1) 0 list))
       '(none 3 3 (1 2)))

;;; Sickle only
;; The peer lacks these, or departs from the SRFI in them.
(check (let* ([v (vector 3 9 1)] [median (vector-find-median! < v 0)]) (list median v)) '(3 #(1 3 9)))
(check (map (lambda (rank) (vector-select! < (vector 5 3 3 1 2) rank)) '(0 1 2 3 4)) '(1 2 3 3 5))
(check (vector-select! < (vector 0 9 7 8) 1 1) 8)
(check (vector-sort < (after (lambda (v) (vector-separate! < v 2))) 0 2) '#(1 2))

(check (vector-select! < (make-vector 20000 7) 10000) 7)
(check (vector-select! > (do ([v (make-vector 20000)] [i 0 (+ i 1)]) ((= i 20000) v) (vector-set! v i i)) 5) 19994)
(check-rejects (vector-select! < (vector 1) 1) 1)
(check-rejects (vector-sort < '#(1) 0 2) 2)
(check-rejects (list-merge < '(1) 2) 2)
(check-rejects (vector-merge! < (vector 0) '#(1) '#(2)) 2)
(finish)
