#!r6rs
;;; SRFI 141: integer division.
(import (rnrs) (srfi :141) (testing) (violations))

(define cases (list '(7 2) '(-7 2) '(7 -2) '(-7 -2) '(5 2) '(8 3) '(7 3) '(6 -3) '(0 4) (list (expt 10 25) -7)))

;; ROUNDED gives the quotient that is expected of a dividend and a divisor.
(define (check-division both quotient remainder rounded)
  (for-each (lambda (operands)
              (let* ([n (car operands)] [d (cadr operands)] [q (rounded n d)] [r (- n (* d q))])
                (check-values (both n d) q r)
                (check (list n d (quotient n d) (remainder n d)) (list n d q r))))
            cases))

(define (ratio-by round) (lambda (n d) (round (/ n d))))

(check-division floor/ floor-quotient floor-remainder (ratio-by floor))
(check-division ceiling/ ceiling-quotient ceiling-remainder (ratio-by ceiling))
(check-division truncate/ truncate-quotient truncate-remainder (ratio-by truncate))
(check-division round/ round-quotient round-remainder (ratio-by round))
(check-division euclidean/ euclidean-quotient euclidean-remainder div)
(check-division balanced/ balanced-quotient balanced-remainder div0)

;;; Sickle only
(check-values (ceiling/ 7.0 2) 4.0 -1.0)
(check-rejects (round/ 1 0) 0)
(check-rejects (ceiling-quotient 1/2 1) 1/2)
(finish)
