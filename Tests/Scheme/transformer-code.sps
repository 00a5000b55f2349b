#!r6rs
;;; Transformers are interpreted, and must compute what compiled code does.
(import (rnrs) (rnrs eval) (testing))

;; Checks that EXPRESSION gives EXPECTED both during expansion and at run time.
(define-syntax check-both
  (syntax-rules ()
    [(_ expression expected)
     (let-syntax ([early (lambda (form) #`'#,(datum->syntax #'here expression))])
       (check (list (early) expression) (list expected expected)))]))

(check-both (let count ([n 100000]) (if (= n 0) 0 (+ 1 (count (- n 1))))) 100000)
(check-both (let loop ([n 100000]) (if (= n 0) 'done (loop (- n 1)))) 'done)
(check-both (let ([f (case-lambda [(a) 'one] [(a b . rest) rest])]) (list (f 1) (f 1 2) (f 1 2 3 4 5 6 7 8)))
            '(one () (3 4 5 6 7 8)))
(check-both (let-values ([(a . b) (values 1 2 3)]) (cons b a)) '((2 3) . 1))
(check-both (guard (c [(assertion-violation? c) 'early]) (letrec ([a (lambda () b)] [b (a)]) b)) 'early)
(check-both (guard (c [(assertion-violation? c) 'refused]) (apply (lambda (a) a) '(1 2))) 'refused)
(check-both (guard (c [(assertion-violation? c) (condition-irritants c)]) ((car (list 5)))) '(5))
(check-both (with-exception-handler (lambda (c) (* c 2)) (lambda () (+ 1 (raise-continuable 20)))) 41)
(check-both (let ([n 0] [again #f])
              (call/cc (lambda (k) (set! again k)))
              (set! n (+ n (call/cc (lambda (k) (k 1)))))
              (if (< n 100000) (again #f) n))
            100000)

;; Each return to an init or an operand sees the earlier ones as they were, and makes fresh variables.
(check-both (let ([again #f] [getters '()])
              (let ([a 1] [b (call/cc (lambda (k) (set! again k) 10))])
                (set! a (+ a b))
                (set! getters (cons (lambda () a) getters))
                (if (< b 30) (again (+ b 10)) (map (lambda (get) (get)) getters))))
            '(31 21 11))
(check-both (let ([again #f] [log '()])
              (let ([items (dynamic-wind (lambda () (set! log (cons 'in log)))
                                         (lambda () (list 1 (call/cc (lambda (k) (set! again k) 2)) 3 4 5))
                                         (lambda () (set! log (cons 'out log))))])
                (if (eqv? (cadr items) 2) (again 'two) (list items log))))
            '((1 two 3 4 5) (out in out in)))

(define (nested depth)
  (do ([n 0 (+ n 1)] [form 0 `(+ 1 ,form)]) [(= n depth) form]))
(check (eval `(let-syntax ([deep (lambda (form) ,(nested 10000))]) (deep)) (environment '(rnrs))) 10000)

(finish)
