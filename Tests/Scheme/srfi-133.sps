#!r6rs
;;; SRFI 133: vectors.
(import (except (rnrs) vector->list vector-fill! vector-map vector-for-each) (srfi :133) (testing) (violations))

(define (after change!) (let ([items (vector 1 2 3 4)]) (change! items) items))
(define (count-down index seed) (values (cons index seed) (- seed 1)))

(check (list (vector-unfold - 2) (vector-unfold count-down 2 9)) '(#(0 -1) #((0 . 9) (1 . 8))))
(check (vector-unfold-right count-down 2 9) '#((0 . 8) (1 . 9)))
(check (vector-reverse-copy '#(1 2 3) 1) '#(3 2))
(check (vector-concatenate '(#(1) #() #(2))) '#(1 2))
(check (vector-append-subvectors '#(1 2 3) 0 1 '#(4 5 6) 1 3) '#(1 5 6))
(check (map vector-empty? '(#() #(1))) '(#t #f))
(check (list (vector= eq?) (vector= = '#(1) '#(1.0) '#(1)) (vector= = '#(1) '#(1 2))) '(#t #t #f))
(check (list (vector-fold list 0 '#(1 2)) (vector-fold list 0 '#(1 2) '#(a))) '(((0 1) 2) (0 1 a)))
(check (vector-fold-right list 0 '#(1 2) '#(a b)) '((0 2 b) 1 a))
(check (list (vector-count even? '#(1 2 4)) (vector-count < '#(1 5) '#(2 2 2))) '(2 1))
(check (map (lambda (f) (f odd? '#(1 2 3 4 6)))
            (list vector-index vector-index-right vector-skip vector-skip-right vector-any vector-every))
       '(0 2 1 4 #t #f))
(check (list (vector-index > '#(1 5) '#(2 2)) (vector-every + '#(1 2) '#(3 4)) (vector-any odd? '#())) '(1 6 #f))
(check (map (lambda (x) (vector-binary-search '#(1 3 5) x -)) '(1 4 5)) '(0 #f 2))
(check-values (vector-partition even? '#(1 2 3 4)) '#(2 4 1 3) 2)
(check (after (lambda (v) (vector-swap! v 0 3))) '#(4 2 3 1))
(check (after (lambda (v) (vector-reverse! v 1))) '#(1 4 3 2))
(check (after (lambda (v) (vector-map! * v v))) '#(1 4 9 16))
(check (after (lambda (v) (vector-reverse-copy! v 1 '#(a b c) 1))) '#(1 c b 4))
(check (after (lambda (v) (vector-unfold! count-down v 1 3 9))) '#(1 (1 . 9) (2 . 8) 4))
(check (after (lambda (v) (vector-unfold-right! count-down v 1 3 9))) '#(1 (1 . 8) (2 . 9) 4))
(check (reverse-vector->list '#(1 2 3) 1) '(3 2))
(check (list (list->vector '(1 2)) (reverse-list->vector '(1 2))) '(#(1 2) #(2 1)))

;;; Sickle only
;; The peer raises an error in this.
(check (vector-cumulate + 0 '#(1 2 3)) '#(1 3 6))

;; The peer leaves out the procedures that R7RS has.
(check (list (vector-copy '#(1 2 3) 1) (vector-append '#(1) '#(2)) (vector->list '#(1 2) 1)) '(#(2 3) #(1 2) (2)))
(check (vector-map + '#(1 2) '#(10 20 30)) '#(11 22))
(check (let ([sum 0]) (vector-for-each (lambda (x) (set! sum (+ sum x))) '#(1 2)) sum) 3)
(check (after (lambda (v) (vector-fill! v 0 1 3))) '#(1 0 0 4))
(check (after (lambda (v) (vector-copy! v 1 v 0 3))) '#(1 1 2 3))
(check (vector->string (string->vector "abcd" 1) 0 2) "bc")

(check (after (lambda (v) (vector-reverse-copy! v 1 v 0 3))) '#(1 3 2 1))
(check-rejects (vector-fold + 0 '#(1) '(2)) '(2))
(check-rejects (vector-swap! (vector 1) 0 1) 1)
(check-rejects (vector-reverse-copy '#(1) 2) 2)
(check-rejects (vector-reverse-copy! (vector 1) 0 '#(1 2)) 2)
(check-rejects (vector-append-subvectors '#(1) 0) '#(1))
(check-rejects (vector-index 'odd '#(1)) 'odd)
(finish)
