#!chezscheme
;;; Patterns, templates and quasiquote reach inside boxes.
(import (chezscheme) (testing))

(define-syntax open (syntax-rules () [(_ #&(a b ...)) '(b ... a)] [(_ other) 'no]))
(check (list (open #&(1 2 3)) (open #&1) (open (1 2))) '((2 3 1) no no))

(define-syntax wrap (syntax-rules () [(_ a ...) '(#&a ... #&(a ...) #&fixed)]))
(check (wrap x y) '(#&x #&y #&(x y) #&fixed))

;; A name in a box keeps its scope.
(define-syntax content (syntax-rules () [(_ #&e) e]))
(define where 'outer)
(define-syntax outer-where (syntax-rules () [(_) (content #&where)]))
(check (let ([where 'inner]) (list (content #&where) (outer-where))) '(inner outer))

(check (syntax-case #'#&(1 2) () [#&(a b) (syntax->datum #'#&(b a))]) '#&(2 1))
(check (syntax-case (box 1) () [#&a #'a]) 1)
(check (syntax->datum #`(a #&(b #,(+ 1 2) #,@'(4 5)))) '(a #&(b 3 4 5)))
(check (immutable-box? (syntax->datum (box-immutable #'a))) #t)

(check (let ([n 1]) `(#&,n #&(a ,@(list n n)) #&#&,n #&b)) '(#&1 #&(a 1 1) #&#&1 #&b))
(check `(1 `#&,(a ,(+ 1 1))) '(1 `#&,(a 2)))
(check (let ([ring '#0=#&#0#]) (eq? ring (unbox ring))) #t)

(finish)
