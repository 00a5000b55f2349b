#!r6rs
;;; quasiquote: holes, splicing, vectors and nesting.
(import (rnrs) (rnrs eval) (testing))

(define x 1)
(define xs '(2 3))

(check (list `a `1 `() `"s" `(a (b . c) #(d))) '(a 1 () "s" (a (b . c) #(d))))
(check (list `,x `,#f `(,#f)) '(1 #f (#f)))
(check `(a ,x (b ,(+ x 1)) . ,x) '(a 1 (b 2) . 1))
(check `(,@xs a ,@xs ,@'() ,@xs) '(2 3 a 2 3 2 3))
(check (list `(,@xs . end) `(,@xs . ,x) `(,@'() . end)) '((2 3 . end) (2 3 . 1) end))
(check `(a . ,xs) '(a 2 3))
(check `(',x ',@(list x)) '('1 '1))

(check (list `#() `#(,x) `#(a ,@xs #(,x)) `#(,@'())) '(#() #(1) #(a 2 3 #(1)) #()))
(check `(a . #(,x)) '(a . #(1)))
(check `#(,x unquote x) (vector 1 'unquote 'x))

(check `(a (unquote) (unquote x x) (unquote-splicing) (unquote-splicing xs xs) b) '(a 1 1 2 3 2 3 b))
(check (list `((unquote)) `((unquote-splicing)) `#((unquote x x) (unquote-splicing xs xs))) '(() () #(1 1 2 3 2 3)))

(check `(a `(b ,x)) '(a `(b ,x)))
(check `(a `(b ,,x ,',x ,@,x)) '(a `(b ,1 ,'1 ,@1)))
(check ``(,,@xs ,@,@xs) '`((unquote 2 3) (unquote-splicing 2 3)))
(check ```(,,x ,,,x) '``(,,x ,,1))
(check `(a . `(b ,,x)) '(a . `(b ,1)))
(check `(a ,`(b ,x ,@`(,x))) '(a (b 1 1)))
(check (eval ``(,,@'((+ 1 1) (* 2 2))) (environment '(rnrs))) '(2 4))

;; The keywords are recognised by binding, and the expansion is hygienic.
(check (let ([unquote 0]) `(,x)) '((unquote x)))
(check (let ([cons 0] [append 0] [list->vector 0] [quote 0]) `(a ,x ,@xs #(,x))) '(a 1 2 3 #(1)))
(check `(,x 'unquote 'quasiquote) (list 1 ''unquote ''quasiquote))

;; Parts with no hole are literal; the others are fresh.
(define (build) `(,x (a b) c))
(check (eq? (cdr (build)) (cdr (build))) #t)
(check (eq? (build) (build)) #f)
(check (eq? xs `(,@xs a)) #f)

(check-raises `(,@x a) assertion-violation?)
(for-each (lambda (form) (check-raises (eval form (environment '(rnrs))) syntax-violation?))
          '((quasiquote) (quasiquote 1 2) (unquote 1) (unquote-splicing '()) `(,,1)))

(finish)
