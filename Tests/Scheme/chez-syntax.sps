#!chezscheme
;;; Chez Scheme's binding forms, conditionals and tools for macros.
(import (chezscheme) (testing) (prefix (only (rnrs eval) eval environment) rnrs:))

(define (evaluate form) (rnrs:eval form (rnrs:environment '(chezscheme))))

(check ((rec down (lambda (n) (if (= n 0) '() (cons n (down (- n 1)))))) 2) '(2 1))
(check (let* ([a 1] [b 2] [get (lambda () (list a b))] [inside (fluid-let ([a b] [b a]) (get))]) (list inside (get)))
       '((2 1) (1 2)))
(check (let ([a 1]) (call/cc (lambda (out) (fluid-let ([a 2]) (out a)))) a) 1)
(check (let () (define-values (a . b) (values 1 2 3)) (list a b)) '(1 (2 3)))
(check (evaluate '(let () (define a (list 1)) (define b a) b)) '(1))
(check-raises (parameterize ([internal-defines-as-letrec* #f]) (evaluate '(let () (define a (list 1)) (define b a) b)))
              assertion-violation?)

(define (kind x) (case x [one 1] [("two" (2)) 2] [() 'never] [(#\3 3.) 3] [else 'other]))
(check (map kind (list 'one (string #\t #\w #\o) (list 2) 3. 3 '())) '(1 2 2 3 other other))
(check (r6rs:case (list 1) [((1)) 'equal] [else 'not-eqv]) 'not-eqv)
(check (exclusive-cond [(assv 1 '((1 . 2))) => cdr] [else 0]) 2)
(define (area shape) (record-case shape [(square) (s) (* s s)] [(box prism) (a . rest) (apply * a rest)] [else 0]))
(check (map area '((square 3 ignored) (prism 2 3 4) (point))) '(9 24 0))
(check (pariah 1 2) 2)
(check (let () (eval-when (eval load) (define a 1)) (eval-when (compile) (define a 2)) a) 1)
(check-raises (evaluate '(eval-when (never) 1)) syntax-violation?)
(check (let ([car cdr]) (list (($primitive car) '(1)) (($primitive 3 fx+) 1 2))) '(1 3))
(check-raises (evaluate '($primitive if)) syntax-violation?)
(check-raises (evaluate '($primitive 1 car)) syntax-violation?)

(define (greeting) 'hello)
(define-syntax greet (r6rs:syntax-rules () [(_) (greeting)]))
(check (list (fluid-let-syntax ([greeting (syntax-rules () [(_) 'bye])]) (greet)) (greet)) '(bye hello))
(define-syntax sort-of
  (syntax-rules (none) [(_ none) 0] [(_ x ...) (for-all number? (datum (x ...))) (+ x ...)] [(_ x) 'x]))
(check (list (sort-of none) (sort-of 1 2) (sort-of a)) '(0 3 a))
(define-syntax with-it
  (lambda (form) (syntax-case form () [(k value body) (with-implicit (k it) #'(let ([it value]) body))])))
(check (with-it 4 (* it it)) 16)
(check (with-syntax ([a 1]) (syntax-object->datum (list #'a (quote-syntax (a ...))))) '(1 (a ...)))
(check (map identifier? (syntax->list #'(a 1))) '(#t #f))
(check (vector-map identifier? (syntax->vector #'#(a 1))) '#(#t #f))
(check-raises (syntax->list #'(a . b)) assertion-violation?)
(check (literal-identifier=? (datum->syntax-object #'here 'car) #'car) #t)
(check (guard (c [(syntax-violation? c) (list (condition-message c) (syntax-violation-form c))])
         (syntax-error 'x "a" "b"))
       '("ab" x))

(define-structure (span from to) ([size (- to from)]))
(define-structure (unit))
(check (let ([s (make-span 2 5)]) (set-span-from! s 0) (list s (span? s) (unit? s) (span-size s)))
       '(#(span 0 5 3) #t #f 3))
(extend-syntax (scaled by)
  [(scaled by k x ...) (number? 'k) (with ([(y ...) (map (lambda (n) (* n 'k)) '(x ...))]) (list it y ...))]
  [(scaled x ...) (list (with ([y (- 'x)]) '(x y)) ...)])
(check (let ([it 'captured]) (scaled by 2 3 4)) '(captured 6 8))
(check (scaled 1 2) '((1 -1) (2 -2)))

(finish)
