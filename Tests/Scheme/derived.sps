#!r6rs
;;; Conditionals, loops and the derived binding forms.
(import (rnrs) (rnrs eval) (testing))

(define-syntax check-malformed
  (syntax-rules ()
    [(_ form ...) (begin (check-raises (eval '(lambda () form) (environment '(rnrs))) syntax-violation?) ...)]))

;; The arguments that BODY passed to NOTE, in order.
(define-syntax notes
  (syntax-rules ()
    [(_ note body ...) (let* ([seen '()] [note (lambda (x) (set! seen (cons x seen)) x)]) body ... (reverse seen))]))

(check (list (and) (and 1) (and 1 2) (and 1 #f 3)) '(#t 1 2 #f))
(check (list (or) (or 1) (or #f 2) (or #f #f) (or '() 3)) '(#f 1 2 #f ()))
(check (notes note (and (note 1) (note #f) (note 3))) '(1 #f))
(check (notes note (or (note #f) (note 2) (note 3))) '(#f 2))
(check-values (and 1 (values 2 3)) 2 3)
(check-values (or #f (values)))
(check (let ([value 7] [if list]) (or #f value)) 7)

(check (list (when 1 2 3) (unless #f 4 5)) '(3 5))
(check (notes note (when #f (note 1)) (unless 0 (note 2)) (when 0 (note 3) (note 4))) '(3 4))

(check (cond [#f 1] [2 3 4] [else 5]) 4)
(check (cond [#f 1] [else 2 3]) 3)
(check (list (cond [#f] [7] [else 0]) (cond [#f] [8])) '(7 8))
(check (cond [(assv 2 '((1 . a) (2 . b))) => cdr] [else 'none]) 'b)
(check (cond [#f => car] [else 'none]) 'none)
(check (notes note (cond [(note #f) (note 1)] [(note 2) => note])) '(#f 2 2))
(check (let ([else #f]) (cond [else 1] [#t 2])) 2)
(check (let ([=> 0]) (cond [1 => 'plain])) 'plain)
(check-values (cond [1 => (lambda (x) (values x x))]) 1 1)

(define (classify key)
  (case key
    [() 'never]
    [(1 2 3) 'small]
    [(a else) 'symbol]
    [(#\x #t) 'ignored 'immediate]
    [(2.5 1/2 100000000000000000000) 'number]
    [(()) 'empty]
    [else 'other]))
(check (map classify (list 1 3 'a 'else #\x #t 2.5 1/2 (expt 10 20) '() 1.0 (list 1) #f))
       '(small small symbol symbol immediate immediate number number number empty other other other))
(check (notes note (case (note 3) [(1) (note 'a)] [(2 3) (note 'b)] [(3) (note 'c)])) '(3 b))
(check (notes note (case 4 [(1) (note 'a)])) '())
(check (let ([value 1] [eqv? #f]) (case 2 [(2) value])) 1)

(check (do ([i 0 (+ i 1)] [sum 0 (+ sum i)]) [(= i 5) 'ignored sum]) 10)
(check (do ([cells (make-vector 3)] [i 0 (+ i 1)]) [(= i 3) cells] (vector-set! cells i (* i i))) '#(0 1 4))
(check (do ([a 1 b] [b 2 a] [n 3 (- n 1)]) [(= n 0) (list a b)]) '(2 1))
(check (notes note (do ([i 0 (+ i 1)]) [(= i 2)] (note i) (note 'x))) '(0 x 1 x))
(check (do ([i 0 (+ i 1)] [thunks '() (cons (lambda () i) thunks)]) [(= i 3) (map (lambda (f) (f)) thunks)]) '(2 1 0))
(check (let ([do-loop 'mine]) (do () [#t do-loop])) 'mine)

(check (let* () (define x 1) x) 1)
(check (let* ([x 1] [x (+ x 1)] [y (* x 10)]) (define z 3) (list x y z)) '(2 20 3))
(check (let* ([x 1] [f (lambda () x)] [x 2]) (list (f) x)) '(1 2))

(check (let-values () (define x 1) x) 1)
(check (let-values ([(a b) (values 1 2)]) (list b a)) '(2 1))
(check (let-values ([() (values)] [(a) 1] [(b . c) (values 2 3 4)] [d (values 5 6)]) (list a b c d))
       '(1 2 (3 4) (5 6)))
(check (let ([a 1] [b 2]) (let-values ([(a) b] [(b) a] [rest (values a b)]) (list a b rest))) '(2 1 (1 2)))
(check (let ([a 1] [b 2]) (let*-values ([(a) b] [(b) a] [rest (values a b)]) (list a b rest))) '(2 2 (2 2)))
(check (let*-values () 1) 1)
(define (produce . results) (apply values results))
(check-raises (let-values ([(a b) (produce 1)]) a) assertion-violation?)
(check-raises (let-values ([(a) (produce 1 2)]) a) assertion-violation?)
(check-raises (let-values ([(a b . c) (produce 1)] [(d) 1]) a) assertion-violation?)

(check (assert (+ 1 2)) 3)
(check-raises (assert (= 1 2)) assertion-violation?)

(check-malformed
  (and . 1) (or 1 . 2) (when 1) (unless) (assert) (assert 1 2) else (else) (=> 1)
  (cond) (cond 1) (cond ()) (cond [else]) (cond [else 1] [2 3]) (cond [1 =>]) (cond [1 => car cdr]) (cond [1 2] . 3)
  (case) (case 1) (case 1 [(1)]) (case 1 [else]) (case 1 [else 1] [(1) 2]) (case 1 2)
  (do) (do ([i 0])) (do ([i]) [#t]) (do ([i 0 1 2]) [#t]) (do ([i 0]) ()) (do ([i 0] [i 1]) [#t])
  (let* ([x]) 1) (let* (x) 1) (let* ([x 1])) (let* ([1 1]) 1)
  (let-values ([(a)]) 1) (let-values ([(a a) 1]) 1) (let-values ([(a) 1] [(a) 2]) 1) (let-values ([(1) 1] [b 2]) 1)
  (let*-values ([(a) 1])))

(finish)
