#!r6rs
;;; SRFI 43: vectors, with the index passed to traversals.
(import (except (rnrs) vector-map vector-for-each vector-fill! vector->list list->vector) (srfi :43)
        (testing) (violations))

(define (after change!) (let ([items (vector 1 2 3)]) (change! items) items))

(check (vector-fold list 's '#(a b)) '(1 (0 s a) b))
(check (vector-fold-right list 's '#(a b) '#(c d)) '(0 (1 s b d) a c))
(check (list (vector-map cons '#(a b)) (vector-map list '#(a b) '#(c))) '(#((0 . a) (1 . b)) #((0 a c))))
(check (after (lambda (v) (vector-map! * v))) '#(0 2 6))
(check (let ([seen '()]) (vector-for-each (lambda (i x) (set! seen (cons* x i seen))) '#(a b)) seen) '(b 1 a 0))
(check (vector-count = '#(0 5 2)) 2)
(check (list (vector-copy '#(1 2)) (vector-copy '#(1 2) 1 4 'x)) '(#(1 2) #(2 x x)))

;; The rest is shared with SRFI 133.
(check (list (vector-unfold - 2) (vector-unfold-right - 2) (vector-reverse-copy '#(1 2))) '(#(0 -1) #(0 -1) #(2 1)))
(check (vector= eq? (vector-append '#(a) '#(b)) (vector-concatenate '(#(a b)))) #t)
(check (map (lambda (f) (f odd? '#(1 2 3 4)))
            (list vector-index vector-index-right vector-skip vector-skip-right vector-any vector-every))
       '(0 2 1 3 #t #f))
(check (list (vector-empty? '#()) (vector-binary-search '#(1 3) 3 -)) '(#t 1))
(check (after (lambda (v) (vector-swap! v 0 1) (vector-reverse! v) (vector-fill! v 0 2))) '#(3 1 0))
(check (after (lambda (v) (vector-copy! v 0 '#(a)) (vector-reverse-copy! v 1 '#(b c)))) '#(a c b))
(check (list (reverse-vector->list (list->vector '(1 2))) (vector->list (reverse-list->vector '(1 2)))) '((2 1) (2 1)))

;;; Sickle only
(check-rejects (vector-copy '#(1) 2 3) 2)
(check-rejects (vector-map list "a") "a")
(finish)
