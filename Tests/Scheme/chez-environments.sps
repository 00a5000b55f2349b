#!chezscheme
;;; Environments, top-level values, eval and expand.
(import (chezscheme) (testing))

(define (fresh) (copy-environment (scheme-environment)))

;; The value of the last form, with all evaluated in turn at a new top level.
(define (run . forms)
  (let ([scope (fresh)])
    (fold-left (lambda (last form) (eval form scope)) #f forms)))

;;; The top level
(check (eval '(add1 2)) 3)
(check (r6rs:eval '(+ 1 2) (environment '(rnrs))) 3)
(check (run '(define (f) (g)) '(define (g) 1) '(f)) 1)
(check (run '(define (g) 1) '(define (f) (g)) '(f) '(define (g) 2) '(f)) 2)
(check (run '(define (g) 1) '(define (f) (g)) '(f) '(set! g (lambda () 3)) '(f)) 3)
(check (run '(define (g) 1) '(set! g 4) 'g) 4)
(check (run '(define (g) 1) '(define old g) '(define (g) 2) '(list (old) (g) (eq? g g))) '(1 2 #t))
(check (run '(define (down n) (when (= n 5) (set! down list)) (down (- n 1))) '(down 9)) '(4))
(check (run '(define (f) (let ([old (g)]) (set! g (lambda () 2)) (list old (g)))) '(define (g) 1) '(f)) '(1 2))
(check (run '(define (twice x) (* 2 x)) '(define-syntax four (lambda (form) (twice 2))) '(four)) 4)
(check (run '(define (first x) (car x)) '(define car cdr) '(list (first '(1)) (car '(1)))) '(1 ()))
(check (run '(set! made-by-assignment 5) 'made-by-assignment) 5)
(check (run '(define-record-type point (fields x)) '(point-x (make-point 7))) 7)
(check-raises (run '(set! car cdr)) syntax-violation?)
(check-raises (run '(define (f) (g)) '(f)) undefined-violation?)
(check-raises (run '(define (g x) x) '(define (f) (g)) '(f)) assertion-violation?)
(check-raises (run '(list #(1))) syntax-violation?)
(check (parameterize ([self-evaluating-vectors #t]) (run '(list #(1)))) '(#(1)))
(check (run '(import (scheme base)) '#(1)) '#(1))
(check (run '`(#(1) #(,(+ 1 1)))) '(#(1) #(2)))

;;; Environments
(check (map environment? (list (interaction-environment) (ieee-environment) '())) '(#t #t #f))
(check (map environment-mutable? (list (interaction-environment) (scheme-environment) (fresh))) '(#t #f #t))
(check (top-level-bound? 'eval (ieee-environment)) #f)
(check (environment-symbols (copy-environment (fresh) #t '(car no-such-name))) '(car))
(check (parameterize ([interaction-environment (fresh)]) (eval '(define local 1)) (top-level-value 'local)) 1)
(check (top-level-bound? 'local) #f)
(check-raises (interaction-environment 'top) assertion-violation?)
(check-raises (copy-environment (fresh) #t '(1)) assertion-violation?)

(let ([scope (fresh)])
  (define-top-level-value 'size 1 scope)
  (eval '(define (size+ n) (+ size n)) scope)
  (let ([copy (copy-environment scope)] [frozen (copy-environment scope #f)])
    (set-top-level-value! 'size 10 scope)
    (check (map (lambda (each) (top-level-value 'size each)) (list scope copy frozen)) '(10 1 1))
    (check (eval '(size+ 1) copy) 11)
    (check (map (lambda (name) (top-level-mutable? name scope)) '(size car if)) '(#t #f #f))
    (check (map (lambda (name) (top-level-bound? name scope)) '(size+ car if absent)) '(#t #t #f #f))
    (check-raises (eval '(set! size 2) frozen) violation?)
    (check-raises (define-top-level-value 'size 2 frozen) assertion-violation?))
  (check (top-level-value 'car scope) car)
  (check-raises (top-level-value 'if scope) assertion-violation?)
  (check-raises (top-level-value "size" scope) assertion-violation?)
  (check-raises (set-top-level-value! 'car 1 scope) assertion-violation?)
  (define-top-level-syntax 'fn (top-level-syntax 'lambda scope) scope)
  (define-top-level-syntax 'extent (top-level-syntax 'size scope) scope)
  (define-top-level-syntax 'count-operands (lambda (form) (length (cdr (syntax->datum form)))) scope)
  (check (eval '(begin (set! extent 3) ((fn () (list size (count-operands a b))))) scope) '(3 2))
  (check (top-level-syntax? 'fn (scheme-environment)) #f)
  (check-raises (define-top-level-syntax 'five 5 scope) assertion-violation?)
  (check (apropos-list "count-oper" scope) '(count-operands))
  (check (with-output-to-string (lambda () (apropos 'count-oper scope))) "supplied environment:\n  count-operands\n"))
(check (assoc '(rnrs sorting) (filter pair? (apropos-list 'list-sort))) '((rnrs sorting) list-sort))

;;; Evaluators and expanders
(check (list (compile '(* 2 3)) (interpret '(* 2 4) (scheme-environment))) '(6 8))
(check (parameterize ([current-eval list]) (eval 'form)) '(form))
(check (parameterize ([current-expand (lambda (form scope) (sc-expand (list 'quote form) scope))]) (eval '(a))) '(a))
(check (expand '(if (car x) 1 "two") (fresh)) '(if (car x) 1 "two"))
(check (expand/optimize '(let ([x 2]) (+ x 3))) 5)
(let ([form '(let loop ([n 3] [all '()]) (guard (c [#f c]) (if (= n 0) all (loop (- n 1) (cons n all)))))])
  (check (eval (expand form)) '(1 2 3))
  (check (eval (expand/optimize form)) '(1 2 3)))
(let ([expanded (open-output-string)] [optimized (open-output-string)])
  (parameterize ([expand-output expanded] [expand/optimize-output optimized])
    (check (eval '(+ 1 2)) 3))
  (check (map get-output-string (list expanded optimized)) '("(+ 1 2)\n" "3\n")))

;;; The compiler's parameters
(check (parameterize ([optimize-level 3]) (run '(define (f v) (vector-ref v 0)) '(f (vector 'a)))) 'a)
(check-raises (run '(define (f v) (vector-ref v 0)) '(f 'a)) assertion-violation?)
(check-raises (optimize-level 4) assertion-violation?)
(for-each (lambda (parameter value)
            (check (parameterize ([parameter value]) (parameter)) value)
            (check-raises (parameter -1) assertion-violation?))
          (list commonization-level debug-level cp0-effort-limit cp0-outer-unroll-limit cp0-score-limit run-cp0
                compile-procedure-realm subset-mode current-generate-id eval-syntax-expanders-when)
          (list 9 3 10 1 5 list 'mine 'system values '(eval)))
(for-each (lambda (flag) (check (parameterize ([flag 'yes]) (flag)) #t))
          (list compile-interpret-simple compile-omit-concatenate-support enable-arithmetic-left-associative
                enable-cross-library-optimization enable-error-source-expression enable-type-recovery
                enable-unsafe-application enable-unsafe-variable-reference expand-omit-library-invocations
                generate-inspector-information generate-interrupt-trap generate-procedure-source-information
                undefined-variable-warnings))

(finish)
