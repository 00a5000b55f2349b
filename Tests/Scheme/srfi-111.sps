#!r6rs
;;; SRFI 111: boxes.
(import (rnrs) (srfi :111) (testing) (violations))

(define cell (box 1))
(check (list (box? cell) (box? '(1)) (unbox cell)) '(#t #f 1))
(check (begin (set-box! cell 2) (unbox cell)) 2)
(check (eqv? (box 1) (box 1)) #f)

;;; Sickle only
(check-rejects (unbox 5) 5)
(finish)
