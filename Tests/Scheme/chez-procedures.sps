#!r6rs
;;; Arity masks and wrapper procedures.
(import (chezscheme) (testing))

(check (map procedure-arity-mask (list cons list (lambda (a b . c) a) (case-lambda [() 0] [(a b) 2]) (case-lambda)))
       '(4 -1 -4 5 0))
(check (procedure-arity-mask (make-parameter 1)) 3)
(check (map procedure-known-single-valued? (list cons (lambda (a) (if a 1 a)) values (lambda (f) (f))))
       '(#t #t #f #f))

(define loose (make-wrapper-procedure list 2 'tag))
(define strict (make-arity-wrapper-procedure list -6 #f))
(check (map wrapper-procedure? (list loose strict list)) '(#t #t #f))
(check (map procedure-arity-mask (list loose strict)) '(2 -6))
(check (list (loose) (loose 1 2) (strict 1) (strict 1 2 3 4 5 6 7)) '(() (1 2) (1) (1 2 3 4 5 6 7)))
(check-raises (strict 1 2) assertion-violation?)
(check-raises (make-wrapper-procedure list 1.5 #f) assertion-violation?)

(set-wrapper-procedure-data! loose (list (wrapper-procedure-data loose)))
(set-wrapper-procedure-procedure! loose call/cc)
(check (list (wrapper-procedure-data loose) (eq? (wrapper-procedure-procedure loose) call/cc)) '((tag) #t))
(check (+ 1 (loose (lambda (k) (k 1)))) 2)
(check-raises (set-wrapper-procedure-procedure! loose loose) assertion-violation?)
(check ((fold-left (lambda (f n) (make-wrapper-procedure f 2 n)) - (iota 200000)) 1) -1)

(finish)
