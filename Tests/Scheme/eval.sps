#!r6rs
;;; eval, environments and the rest of (rnrs r5rs).
(import (rnrs) (rnrs eval) (rnrs r5rs) (testing))

(define standard (environment '(rnrs)))

(check (map (lambda (form) (eval form standard)) '(1 "s" 'a (+ 1 2) (let () (define x 4) x))) '(1 "s" a 3 4))
(check-values (eval '(values 1 2) standard) 1 2)

;; Forms that only build data are evaluated without code.
(check (eval '(list (* 2 3 7) (cons 'a (vector (< 1 2) (/ 1 2))) (list) (vector) (< 1 3 2)) standard)
       '(42 (a . #(#t 1/2)) () #() #f))
(check (map (lambda (form) (eq? (eval form standard) (eval form standard))) '((list 1) (vector 1) (cons 1 2)))
       '(#f #f #f))
(check (let ([made (eval '(vector 1) standard)]) (vector-set! made 0 2) made) '#(2))
(check (map (lambda (form) (guard (c [(assertion-violation? c) (condition-who c)]) (eval form standard)))
            '((list (+ 1 'a)) (list (div 1 0)) (cons 1 2 3)))
       '(+ div cons))
(check (eval '(list 1 2) (environment '(rename (only (rnrs) +) (+ list)))) 3)
(check ((eval '(lambda (f) (f 1 2)) standard) list) '(1 2))
(check (eq? (eval 'car standard) car) #t)
(check (eq? (eval '(record-type-descriptor &error) standard) (record-type-descriptor &error)) #t)
(check (eval '(let () (define-record-type box (fields item)) (box-item (make-box 1))) standard) 1)
(check (eval '(let-syntax ([two (lambda (form) #'2)]) (two)) standard) 2)
(check (eval '(eval '(* 2 3) (environment '(rnrs base))) (environment '(rnrs base) '(rnrs eval))) 6)

(check (eval '(r:car (r:list 1)) (environment '(prefix (rnrs) r:))) 1)
(check (eval '(plus 1 2) (environment '(rename (only (rnrs base (6)) +) (+ plus)))) 3)
(check (eval 1 (environment)) 1)
(check-raises (eval 'car (environment '(except (rnrs) car))) violation?)
(check-raises (eval '(when 1 2) (environment '(rnrs base))) violation?)
(check-raises (eval '(define x 1) standard) syntax-violation?)
(check-raises (eval '(set! car 1) standard) syntax-violation?)
(check-raises (environment '(no such library)) serious-condition?)
(check-raises (environment '(only (rnrs) no-such-name)) violation?)
(check-raises (eval 1 'standard) assertion-violation?)

;; Evaluated code runs in the caller's continuation.
(check (with-exception-handler - (lambda () (eval '(+ 10 (raise-continuable 1)) standard))) 9)
(check (guard (c [(symbol? c) c]) (eval '(raise 'up) standard)) 'up)
(check (let* ([visits 0] [k (eval '(call/cc values) standard)])
         (set! visits (+ visits 1))
         (if (procedure? k) (k 'again) k))
       'again)
(check (eval '(let count ([n 100000]) (if (= n 0) 0 (+ 1 (count (- n 1))))) standard) 100000)

(check (eval '(let* ([x 1]) (cond [#f 'no] [else x])) (null-environment 5)) 1)
(check (eval '(force (delay (assv (quotient 7 2) '((3 . a))))) (scheme-report-environment 5)) '(3 . a))
(check-raises (eval 'car (null-environment 5)) violation?)
(check-raises (eval 'fold-left (scheme-report-environment 5)) violation?)
(check-raises (null-environment 6) assertion-violation?)
(check-raises (scheme-report-environment 4) assertion-violation?)

(check (list (quotient -7 2) (remainder -7 2) (modulo -7 2) (exact->inexact 1/4) (inexact->exact 0.25))
       '(-3 -1 1 0.25 1/4))
(check (let* ([runs 0] [promise (delay (begin (set! runs (+ runs 1)) 'value))] [before runs])
         (force promise)
         (let ([value (force promise)]) (list before value runs)))
       '(0 value 1))
(check (letrec* ([inner? #f] [promise (delay (if inner? 'first (begin (set! inner? #t) (force promise) 'second)))])
         (force promise))
       'first)

(finish)
